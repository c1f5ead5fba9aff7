# METIS gives MUMPS its nested dissection ordering.
file(GLOB metis_sources ${METIS}/libmetis/*.c)
foreach(name blas error fs mcore memory random sort string timers util)
  list(APPEND metis_sources ${METIS}/GKlib/${name}.c)
endforeach()
add_library(metis STATIC ${metis_sources})
target_include_directories(metis PUBLIC ${METIS}/include PRIVATE ${METIS}/GKlib ${METIS}/libmetis)
# USE_GKRAND: a generator of its own, because the C library's is shared by all threads.
target_compile_definitions(metis PRIVATE LINUX NDEBUG2 USE_GKRAND _FILE_OFFSET_BITS=64)
target_compile_options(metis PRIVATE -O2 -fno-strict-aliasing)
