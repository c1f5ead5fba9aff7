# Sequential MUMPS in double precision, with METIS beside its own minimum-degree orderings.
file(GLOB mumps_sources ${MUMPS}/src/*.F ${MUMPS}/src/*.c ${MUMPS}/libseq/*.f ${MUMPS}/libseq/*.c)
# A routine's single-precision and complex twins have its name, with s, c or z in place of d.
file(GLOB double_sources ${MUMPS}/src/d*)
foreach(source IN LISTS double_sources)
  get_filename_component(name ${source} NAME)
  string(SUBSTRING ${name} 1 -1 stem)
  list(REMOVE_ITEM mumps_sources ${MUMPS}/src/s${stem} ${MUMPS}/src/c${stem} ${MUMPS}/src/z${stem})
endforeach()
configure_file(${MUMPS}/src/mumps_int_def32_h.in ${MUMPS}/include/mumps_int_def.h COPYONLY)

add_library(mumps STATIC ${mumps_sources})
target_include_directories(mumps PUBLIC ${MUMPS}/include ${MUMPS}/libseq PRIVATE ${MUMPS}/src)
target_compile_definitions(mumps PRIVATE Add_ metis MUMPS_ARITH=MUMPS_ARITH_d GEMMT_AVAILABLE)
target_compile_options(mumps PRIVATE -O2 $<$<COMPILE_LANGUAGE:Fortran>:-fallow-argument-mismatch>)
target_link_libraries(mumps PRIVATE metis)

file(GLOB mumps_headers ${MUMPS}/include/dmumps_c.h ${MUMPS}/include/mumps_*.h)
install(FILES ${mumps_headers} DESTINATION include)
