# Builds every native library that the jar carries. Maven runs it as
#   cmake -DTARGET_DIR=target -DIPOPT=bundled -DPLATFORM=linux-x86_64 -P cmake/build.cmake
# Ipopt, MUMPS and METIS are compiled once into a cache outside the checkout.
cmake_minimum_required(VERSION 3.18)
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)

if(NOT "$ENV{CYCLEDG_CACHE}" STREQUAL "")
  get_filename_component(cache "$ENV{CYCLEDG_CACHE}" ABSOLUTE)
elseif(NOT "$ENV{XDG_CACHE_HOME}" STREQUAL "")
  set(cache "$ENV{XDG_CACHE_HOME}/cycledg")
else()
  set(cache "$ENV{HOME}/.cache/cycledg")
endif()

function(run_quietly)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(failed)
    message(FATAL_ERROR "${ARGN} failed:\n${log}")
  endif()
endfunction()

# The key covers all that decides the compiled code: the recipe, the pins and the compilers.
function(recipe_key result)
  set(recipe "")
  foreach(name CMakeLists.txt sources.cmake edits.cmake ipopt.cmake mumps.cmake metis.cmake
               ipopt_config.h)
    file(SHA256 ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${name} hash)
    string(APPEND recipe ${hash})
  endforeach()
  foreach(compiler g++ gfortran)
    execute_process(COMMAND ${compiler} -dumpfullversion OUTPUT_VARIABLE version)
    string(APPEND recipe "${version}")
  endforeach()
  string(SHA256 key "${recipe}")
  string(SUBSTRING ${key} 0 16 key)
  set(${result} ${key} PARENT_SCOPE)
endfunction()

function(compile_dependencies prefix)
  set(work "${prefix}.work")
  file(REMOVE_RECURSE "${work}" "${prefix}")
  unpack_sources("${cache}/archives" "${work}/sources")
  message("cycledg: compiling Ipopt, MUMPS and METIS into ${prefix} (once; a few minutes)")
  run_quietly(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_FUNCTION_LIST_DIR} -B "${work}/build"
              "-DSOURCES=${work}/sources" "-DCMAKE_INSTALL_PREFIX=${prefix}")
  execute_process(COMMAND ${CMAKE_COMMAND} --build "${work}/build" --parallel ${cores}
                  RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Compiling Ipopt and MUMPS failed; the compiler's messages are above.")
  endif()
  run_quietly(${CMAKE_COMMAND} --install "${work}/build")
  file(REMOVE_RECURSE "${work}")
  file(TOUCH "${prefix}/complete")
endfunction()

if(IPOPT STREQUAL "system")
  set(prefix system)
elseif(IPOPT STREQUAL "bundled")
  recipe_key(key)
  set(prefix "${cache}/native-${key}")
  file(MAKE_DIRECTORY "${cache}")
  file(LOCK "${cache}" DIRECTORY)
  if(NOT EXISTS "${prefix}/complete")
    compile_dependencies("${prefix}")
  endif()
  file(LOCK "${cache}" DIRECTORY RELEASE)
else()
  message(FATAL_ERROR "The property ipopt is '${IPOPT}' but must be bundled or system.")
endif()

message("cycledg: linking the JNI library")
run_quietly(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/../native -B "${TARGET_DIR}/native/build"
            "-DDEPENDENCIES=${prefix}" "-DTARGET_DIR=${TARGET_DIR}" "-DJAVA_HOME=${JAVA_HOME}"
            "-DPLATFORM=${PLATFORM}")
run_quietly(${CMAKE_COMMAND} --build "${TARGET_DIR}/native/build" --parallel ${cores})
run_quietly(${CMAKE_COMMAND} --install "${TARGET_DIR}/native/build")
