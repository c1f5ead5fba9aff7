# Links the shim and JavaCPP's generated glue with Ipopt, and installs the libraries among the
# classes in TARGET_DIR. DEPENDENCIES is the cache's folder with Ipopt and MUMPS, or "system".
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

# JavaCPP writes its glue anew in every build; a copy changes only when the text does.
configure_file(${TARGET_DIR}/native/glue/jniShim.cpp jniShim.cpp COPYONLY)
configure_file(${TARGET_DIR}/native/glue/jnijavacpp.cpp jnijavacpp.cpp COPYONLY)
set_source_files_properties(${CMAKE_BINARY_DIR}/jniShim.cpp ${CMAKE_BINARY_DIR}/jnijavacpp.cpp
                            PROPERTIES COMPILE_OPTIONS "-O1;-w")

add_library(jniShim SHARED ${CMAKE_BINARY_DIR}/jniShim.cpp ${CMAKE_BINARY_DIR}/jnijavacpp.cpp
            arrays.cpp callback_kkt.cpp callback_nlp.cpp dense.cpp kkt_builder.cpp options.cpp
            runtime.cpp session.cpp symmetric_solver.cpp)
target_include_directories(jniShim PRIVATE . ${JAVA_HOME}/include ${JAVA_HOME}/include/linux)
target_link_libraries(jniShim dl pthread)
# nodelete: the exit handler must outlive the class loader.
target_link_options(jniShim PRIVATE -Wl,-z,nodelete
                    -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

set(destination ${TARGET_DIR}/classes/org/cycledg/jni/${PLATFORM})
if(DEPENDENCIES STREQUAL "system")
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(ipopt REQUIRED IMPORTED_TARGET ipopt>=3.14)
  find_package(LAPACK REQUIRED)
  target_link_libraries(jniShim PkgConfig::ipopt LAPACK::LAPACK)
  set_target_properties(jniShim PROPERTIES INSTALL_RPATH "${ipopt_LIBRARY_DIRS}")
else()
  include(bundled.cmake)
endif()

install(TARGETS jniShim LIBRARY DESTINATION ${destination})
