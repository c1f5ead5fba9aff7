// The dense kernel of the multifrontal Cholesky factorization, on BLAS and LAPACK.
#include <cstddef>

#include "shim.h"

extern "C" {
void dpotrf_(const char* uplo, const int* n, double* a, const int* lda, int* info);
void dtrsm_(const char* side, const char* uplo, const char* trans, const char* diag, const int* m,
            const int* n, const double* alpha, const double* a, const int* lda, double* b,
            const int* ldb);
void dsyrk_(const char* uplo, const char* trans, const int* n, const int* k, const double* alpha,
            const double* a, const int* lda, const double* beta, double* c, const int* ldc);
}

namespace cycledg {

bool factorFront(double* panel, int order, int pivots, double* update, int updateOffset) {
  const double one = 1, minusOne = -1, zero = 0;
  int info = 0;
  dpotrf_("L", &pivots, panel, &order, &info);
  if (info != 0) return false;
  const int rest = order - pivots;
  if (rest > 0) {
    dtrsm_("R", "L", "T", "N", &rest, &pivots, &one, panel, &order, panel + pivots, &order);
    dsyrk_("L", "N", &rest, &pivots, &minusOne, panel + pivots, &order, &zero,
           update + updateOffset, &rest);
  }
  return true;
}

}  // namespace cycledg
