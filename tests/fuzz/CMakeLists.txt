# fuzz_NAME.c is a libFuzzer target, which ./run builds with HYGEM_FUZZ. In any other build it is a
# test that replays corpus/NAME: the seeds, and every input that once found a fault.
option(HYGEM_FUZZ "Link the fuzz targets with libFuzzer (clang)" OFF)

# No target reaches the numerical kernels, which take minutes to instrument.
foreach(kernels IN ITEMS hygem_baseline hygem_avx2 hygem_avx512)
  if(HYGEM_FUZZ AND TARGET ${kernels})
    target_compile_options(${kernels} PRIVATE -fno-sanitize=all -O0)
  endif()
endforeach()

file(GLOB targets CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS targets)
  get_filename_component(target ${source} NAME_WE)
  string(REGEX REPLACE "^fuzz_" "" name ${target})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE hygem_objects)
  set_target_properties(${target} PROPERTIES ENABLE_EXPORTS ON)
  target_compile_definitions(${target} PRIVATE HG_TEST_PLUGINS="${PROJECT_BINARY_DIR}/test-plugins")
  add_dependencies(${target} hygem_plugins declared)
  if(HYGEM_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${target} PRIVATE replay.c)
    add_test(NAME replay_${name} COMMAND ${target} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
  endif()
endforeach()
