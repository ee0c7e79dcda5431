# hygem_add_plugin(NAME SOURCE...) builds libNAME.so from C or C++ sources. NAME is an ordinary
# target, to which you may add libraries and options.
function(hygem_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE hygem::hygem m)
  set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)

  # Optimised even where no build type is set. The two -f options let loops with sqrt and conditions
  # vectorise; they reorder no sum and keep NaN.
  target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O3> -fno-math-errno -fno-trapping-math)

  # A misspelt function fails the link, not the run. Clang's sanitizers cannot be linked that way.
  target_link_options(${name} PRIVATE
    $<$<OR:$<LINK_LANG_AND_ID:C,GNU>,$<LINK_LANG_AND_ID:CXX,GNU>>:LINKER:--no-undefined>)
endfunction()
