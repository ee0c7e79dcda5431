# Each folder is one library, built as a stranger's would be: from the public headers alone.
# `common` holds source that several sub-steps share, and `template` is a project of its own.
file(GLOB common_sources CONFIGURE_DEPENDS common/*.c)
add_library(hygem_plugin_common STATIC ${common_sources})
target_link_libraries(hygem_plugin_common PUBLIC hygem m)
target_include_directories(hygem_plugin_common PUBLIC .)
target_compile_options(hygem_plugin_common PRIVATE ${HYGEM_WARNINGS})

add_custom_target(hygem_plugins)
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM entries CMakeLists.txt common template)
foreach(name IN LISTS entries)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.c)
  hygem_add_plugin(${name} ${sources})
  target_link_libraries(${name} PRIVATE hygem_plugin_common)
  target_compile_options(${name} PRIVATE ${HYGEM_WARNINGS})
  set_target_properties(${name} PROPERTIES INSTALL_RPATH $ORIGIN/..
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${HYGEM_PLUGIN_DIR})
  add_dependencies(hygem_plugins ${name})
  install(TARGETS ${name} LIBRARY DESTINATION ${HYGEM_PLUGIN_DIR})
endforeach()
