# The pinned source archives, and how they are found, checked and unpacked.
set(ARCHIVES
  coinor-ipopt_3.11.9.orig.tar.gz=84991b13ce22e4a4aa0756a5db290c2b811bf82ff4e9124d1a71867118e6ab2d
  coinor-ipopt_3.11.9-2.3.debian.tar.xz=ffbb7a4b2295af0d183f31d440483118b7a49871df9626cd3b12f29aca445b6b
  mumps_5.5.1.orig.tar.gz=1abff294fa47ee4cfd50dfd5c595942b72ebfcedce08142a75a99ab35014fa15
  metis_5.1.0.dfsg.orig.tar.xz=c50a88b92b01fa3972c5c92cf50117f126c62589b8f793657c7d865c59c23615)

# Takes the archives from $CYCLEDG_ARCHIVES if that is set, else downloads them into `downloads`.
function(unpack_sources downloads destination)
  set(folder "${downloads}")
  if(NOT "$ENV{CYCLEDG_ARCHIVES}" STREQUAL "")
    get_filename_component(folder "$ENV{CYCLEDG_ARCHIVES}" ABSOLUTE)
  endif()
  file(MAKE_DIRECTORY "${destination}")
  foreach(pin IN LISTS ARCHIVES)
    string(REGEX REPLACE "=.*" "" name ${pin})
    string(REGEX REPLACE ".*=" "" expected ${pin})
    if(NOT EXISTS "${folder}/${name}" AND folder STREQUAL downloads)
      message("cycledg: downloading the sources of Ipopt, MUMPS and METIS")
      execute_process(COMMAND bash ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/download-sources "${folder}")
    endif()
    if(NOT EXISTS "${folder}/${name}")
      string(REGEX REPLACE "=[0-9a-f]*;?" "\n  " names "${ARCHIVES}")
      message(FATAL_ERROR "${name} is not in ${folder}. Put these files of Debian 12's source "
              "packages coinor-ipopt, mumps and metis in a folder, and name it in "
              "CYCLEDG_ARCHIVES:\n  ${names}")
    endif()
    file(SHA256 "${folder}/${name}" actual)
    if(NOT actual STREQUAL expected)
      message(FATAL_ERROR "${folder}/${name} has SHA-256 ${actual}, not ${expected}. "
              "Delete it and fetch it again.")
    endif()
    file(ARCHIVE_EXTRACT INPUT "${folder}/${name}" DESTINATION "${destination}")
  endforeach()
endfunction()
