# find_package(hygem) gives the target hygem::hygem and the function hygem_add_plugin.
include(${CMAKE_CURRENT_LIST_DIR}/hygemTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/hygem_add_plugin.cmake)
