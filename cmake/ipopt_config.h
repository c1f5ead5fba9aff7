// Ipopt's configuration for 64-bit Linux with GCC.
#include "config_ipopt_default.h"

#define PACKAGE_VERSION IPOPT_VERSION
#define COIN_IPOPT_CHECKLEVEL 0
#define COIN_IPOPT_VERBOSITY 0
#define COIN_HAS_BLAS 1
#define COIN_HAS_LAPACK 1
#define COIN_HAS_MUMPS 1
#define COIN_C_FINITE std::isfinite
#define F77_FUNC(name, NAME) name##_
#define F77_FUNC_(name, NAME) name##_
#define FORTRAN_INTEGER_TYPE int
#define SIZEOF_INT_P 8

#define HAVE_CASSERT 1
#define HAVE_CCTYPE 1
#define HAVE_CFLOAT 1
#define HAVE_CMATH 1
#define HAVE_CSTDARG 1
#define HAVE_CSTDIO 1
#define HAVE_CSTDLIB 1
#define HAVE_CSTRING 1
#define HAVE_CTIME 1
#define HAVE_DRAND48 1
#define HAVE_SNPRINTF 1
#define HAVE_VA_COPY 1
#define HAVE_VSNPRINTF 1
