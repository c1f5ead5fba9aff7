# Ipopt with MUMPS as its only linear solver. Its own configure script takes longer than this whole
# build, so ipopt_config.h states what that script would find.
set(ipopt_folders Common LinAlg LinAlg/TMatrices Algorithm Algorithm/LinearSolvers Interfaces
                  contrib/CGPenalty)
list(TRANSFORM ipopt_folders PREPEND ${IPOPT}/)
foreach(folder IN LISTS ipopt_folders)
  file(GLOB sources ${folder}/*.cpp)
  file(GLOB headers ${folder}/*.hpp ${folder}/*.h)
  list(APPEND ipopt_sources ${sources})
  list(APPEND ipopt_headers ${headers})
endforeach()
list(FILTER ipopt_sources EXCLUDE REGEX "/Ip(Ma[0-9]|Mc19|Pardiso|Wsmp|IterativeWsmp|StdC|StdInterface)[^/]*$")
configure_file(ipopt_config.h ${IPOPT}/Common/config.h COPYONLY)

add_library(ipopt STATIC ${ipopt_sources})
target_include_directories(ipopt PRIVATE ${ipopt_folders} ${MUMPS}/include ${MUMPS}/libseq)
target_compile_definitions(ipopt PRIVATE HAVE_CONFIG_H IPOPT_BUILD HAVE_CSTDDEF)
target_compile_options(ipopt PRIVATE -O3 -std=gnu++14 -fvisibility=hidden)
set_target_properties(ipopt PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
install(FILES ${ipopt_headers} DESTINATION include)
