# Our own Ipopt, linked statically, with MUMPS, OpenBLAS and the Fortran runtime beside it.
set(openblas ${TARGET_DIR}/native/openblas/libopenblas.so.0)
foreach(name libgfortran.so.5 libquadmath.so.0)
  execute_process(COMMAND gfortran -print-file-name=${name} OUTPUT_VARIABLE path
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  get_filename_component(path ${path} REALPATH)
  configure_file(${path} ${name} COPYONLY)
  list(APPEND fortran_runtime ${CMAKE_BINARY_DIR}/${name})
endforeach()
include_directories(SYSTEM ${DEPENDENCIES}/include)

add_library(cycledg_mumps SHARED mumps_entry.c)
target_link_libraries(cycledg_mumps ${DEPENDENCIES}/lib/libmumps.a ${DEPENDENCIES}/lib/libmetis.a
                      ${openblas} ${fortran_runtime} m pthread)
target_link_options(cycledg_mumps PRIVATE -Wl,--wrap=mumps_abort_ -Wl,--wrap=_gfortran_stop_string
                    -Wl,--wrap=exit)

target_sources(jniShim PRIVATE mumps_pool.cpp vector_cache.cpp)
target_compile_definitions(jniShim PRIVATE CYCLEDG_OWN_MUMPS HAVE_CSTDDEF FORTRAN_INTEGER_TYPE=int)
# The loader looks beside a library only for what that library names itself.
target_link_libraries(jniShim ${DEPENDENCIES}/lib/libipopt.a -Wl,--no-as-needed ${fortran_runtime}
                      ${openblas})
target_link_options(jniShim PRIVATE -static-libstdc++)

set(companions libquadmath.so.0 libgfortran.so.5 libopenblas.so.0 libcycledg_mumps.so)
install(TARGETS cycledg_mumps LIBRARY DESTINATION ${destination})
install(FILES ${openblas} ${fortran_runtime} DESTINATION ${destination})

set(notices ${TARGET_DIR}/classes/META-INF/cycledg)
install(DIRECTORY ${DEPENDENCIES}/licenses DESTINATION ${notices})
install(FILES /usr/share/common-licenses/GPL-3 /usr/share/common-licenses/LGPL-2.1
        DESTINATION ${notices}/licenses OPTIONAL)
