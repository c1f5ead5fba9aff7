# Compiles Ipopt, MUMPS and METIS, unpacked under SOURCES, as static libraries for any x86-64 CPU.
cmake_minimum_required(VERSION 3.18)
set(CMAKE_C_COMPILER gcc)
set(CMAKE_CXX_COMPILER g++)
set(CMAKE_Fortran_COMPILER gfortran)
project(cycledg_dependencies C CXX Fortran)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-w -fno-semantic-interposition)
add_compile_definitions(NDEBUG)

include(edits.cmake)
include(metis.cmake)
include(mumps.cmake)
include(ipopt.cmake)
install(TARGETS ipopt mumps metis ARCHIVE DESTINATION lib)
