# Links the shim and JavaCPP's generated glue with the cached Ipopt and MUMPS in DEPENDENCIES, and
# installs them, with OpenBLAS and the Fortran runtime, among the classes in TARGET_DIR.
cmake_minimum_required(VERSION 3.18)
set(CMAKE_C_COMPILER gcc)
set(CMAKE_CXX_COMPILER g++)
project(cycledg_shim C CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
# Only the folder that the libraries are unpacked to: any other would hide one missing from the jar.
set(CMAKE_BUILD_WITH_INSTALL_RPATH ON)
set(CMAKE_INSTALL_RPATH "$ORIGIN")
add_compile_options(-O3 -Wall)
add_link_options(-s -Wl,--no-undefined -Wl,--exclude-libs,ALL)
include_directories(SYSTEM ${DEPENDENCIES}/include)

set(openblas ${TARGET_DIR}/native/openblas/libopenblas.so.0)
foreach(name libgfortran.so.5 libquadmath.so.0)
  execute_process(COMMAND gfortran -print-file-name=${name} OUTPUT_VARIABLE path
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  get_filename_component(path ${path} REALPATH)
  configure_file(${path} ${name} COPYONLY)
  list(APPEND fortran_runtime ${CMAKE_BINARY_DIR}/${name})
endforeach()

add_library(cycledg_mumps SHARED mumps_entry.c)
target_link_libraries(cycledg_mumps ${DEPENDENCIES}/lib/libmumps.a ${DEPENDENCIES}/lib/libmetis.a
                      ${openblas} ${fortran_runtime} m pthread)
target_link_options(cycledg_mumps PRIVATE -Wl,--wrap=mumps_abort_ -Wl,--wrap=_gfortran_stop_string
                    -Wl,--wrap=exit)

# JavaCPP writes its glue anew in every build; a copy changes only when the text does.
configure_file(${TARGET_DIR}/native/glue/jniShim.cpp jniShim.cpp COPYONLY)
configure_file(${TARGET_DIR}/native/glue/jnijavacpp.cpp jnijavacpp.cpp COPYONLY)
set_source_files_properties(${CMAKE_BINARY_DIR}/jniShim.cpp ${CMAKE_BINARY_DIR}/jnijavacpp.cpp
                            PROPERTIES COMPILE_OPTIONS "-O1;-w")

add_library(jniShim SHARED ${CMAKE_BINARY_DIR}/jniShim.cpp ${CMAKE_BINARY_DIR}/jnijavacpp.cpp
            arrays.cpp callback_kkt.cpp callback_nlp.cpp dense.cpp mumps_pool.cpp options.cpp
            runtime.cpp session.cpp vector_cache.cpp)
target_include_directories(jniShim PRIVATE . ${JAVA_HOME}/include ${JAVA_HOME}/include/linux)
target_compile_definitions(jniShim PRIVATE HAVE_CSTDDEF FORTRAN_INTEGER_TYPE=int)
target_link_libraries(jniShim ${DEPENDENCIES}/lib/libipopt.a ${openblas} dl pthread)
# nodelete: the exit handler must outlive the class loader.
target_link_options(jniShim PRIVATE -static-libstdc++ -Wl,-z,nodelete
                    -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

set(destination ${TARGET_DIR}/classes/org/cycledg/jni/linux-x86_64)
install(TARGETS jniShim cycledg_mumps LIBRARY DESTINATION ${destination})
install(FILES ${openblas} ${fortran_runtime} DESTINATION ${destination})

set(notices ${TARGET_DIR}/classes/META-INF/cycledg)
install(DIRECTORY ${DEPENDENCIES}/licenses DESTINATION ${notices})
install(FILES /usr/share/common-licenses/GPL-3 /usr/share/common-licenses/LGPL-2.1
        DESTINATION ${notices}/licenses OPTIONAL)
