# fuzz_NAME.c is a libFuzzer target, which ./run builds with HYGEM_FUZZ. In any other build it is a
# test that replays corpus/NAME: the seeds, and every input that once found a fault.
option(HYGEM_FUZZ "Link the fuzz targets with libFuzzer (clang)" OFF)

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS targets)
  get_filename_component(target ${source} NAME_WE)
  string(REGEX REPLACE "^fuzz_" "" name ${target})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE hygem_objects)
  set_target_properties(${target} PROPERTIES ENABLE_EXPORTS ON)
  add_dependencies(${target} hygem_plugins)
  if(HYGEM_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${target} PRIVATE replay.c)
    add_test(NAME replay_${name} COMMAND ${target} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  endif()
endforeach()
