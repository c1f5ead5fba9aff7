# Every change that we make to the pinned sources.
set(IPOPT ${SOURCES}/Ipopt-3.11.9/Ipopt/src)
set(MUMPS ${SOURCES}/MUMPS_5.5.1)
set(METIS ${SOURCES}/metis-5.1.0)

function(edit file old new)
  file(READ ${file} text)
  string(FIND "${text}" "${old}" position)
  if(position EQUAL -1)
    message(FATAL_ERROR "${file} does not contain: ${old}")
  endif()
  string(REPLACE "${old}" "${new}" text "${text}")
  file(WRITE ${file} "${text}")
endfunction()

if(EXISTS ${SOURCES}/edited)
  return()
endif()

# Debian's patches. Without uninitialized_memory.patch, Ipopt hands MUMPS 5 an uninitialised struct.
file(STRINGS ${SOURCES}/debian/patches/series patches)
foreach(patch IN LISTS patches)
  execute_process(COMMAND patch -p1 -i ${SOURCES}/debian/patches/${patch}
                  WORKING_DIRECTORY ${SOURCES}/Ipopt-3.11.9 RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Could not apply ${patch}")
  endif()
endforeach()

# max_cpu_time should count this solve, not every thread of the JVM.
edit(${IPOPT}/Common/IpUtils.cpp "RUSAGE_SELF" "RUSAGE_THREAD")
# After that limit, report the last iterate's objective and multipliers, not zeros.
edit(${IPOPT}/Interfaces/IpIpoptApplication.cpp "case MAXITER_EXCEEDED:"
     "case MAXITER_EXCEEDED: case CPUTIME_EXCEEDED:")
# Real options keep all their digits.
edit(${IPOPT}/Common/IpOptionsList.cpp "255, \"%g\", value" "255, \"%.17g\", value")

# METIS reports errors by raising SIGABRT and SIGTERM to handlers of its own, which would displace
# the JVM's. Jump to the handler directly.
edit(${METIS}/GKlib/error.c "raise(signum);" "gk_sigthrow(signum);")
edit(${METIS}/GKlib/error.c "#include <GKlib.h>"
     "#include <GKlib.h>\n#define signal(number, handler) SIG_DFL")

file(TOUCH ${SOURCES}/edited)
