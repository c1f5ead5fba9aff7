// All that Java sees of the native code. org.cycledg.jni.Shim mirrors this file.
#ifndef CYCLEDG_SHIM_H
#define CYCLEDG_SHIM_H

#include <memory>
#include <string>

namespace cycledg {

// Callbacks get native arrays as plain addresses, because JavaCPP would allocate a Java object for
// each pointer argument. Java moves their contents with copyIn and copyOut.
using Address = long long;

// What Callbacks::factorKkt answers: the ordinals of KktSolver.Outcome, then a Java exception.
enum KktOutcome { kFactored, kWrongInertia, kSingular, kDeclined, kFailed };

// Implemented in Java. Returning false means "cannot evaluate here" or "stop". None may throw.
class Callbacks {
 public:
  virtual ~Callbacks() = default;
  virtual bool objective(Address x, bool newX, Address value) = 0;
  virtual bool gradient(Address x, bool newX, Address values) = 0;
  virtual bool constraints(Address x, bool newX, Address values) = 0;
  virtual bool jacobian(Address x, bool newX, Address values) = 0;
  virtual bool hessian(Address x, bool newX, double objectiveFactor, Address multipliers,
                       Address values) = 0;
  // `figures` holds the objective, both infeasibilities, the barrier parameter, the step's norm,
  // the regularization, and the dual and the primal step length.
  virtual bool iteration(int index, bool restoration, int lineSearchTrials, Address figures) = 0;
  // `hessian` and `jacobian` are 0 when unchanged since the last call.
  virtual int factorKkt(Address hessian, Address diagonal, Address jacobian,
                        Address constraintDiagonal) = 0;
  virtual bool solveKkt(Address primal, Address dual) = 0;
  virtual void log(const std::string& text) = 0;
};

// One run of Ipopt, confined to one thread. Java has validated every length and index.
class Session {
 public:
  Session(int variables, int constraints);
  ~Session();

  void setBounds(const double* xLower, const double* xUpper, const double* gLower,
                 const double* gUpper);
  void setJacobian(int entries, const int* rows, const int* columns);
  void setHessian(int entries, const int* rows, const int* columns);
  void setStart(const double* x);
  void setMultipliers(const double* lower, const double* upper, const double* multipliers);
  void setScaling(double objective, const double* x, const double* g);
  void setNonlinearVariables(int count, const int* variables);
  // Returns what is wrong with the option, or "".
  std::string setOption(const std::string& name, const std::string& value);

  // Returns Ipopt's ApplicationReturnStatus.
  int solve(Callbacks* callbacks, bool customKkt, bool log);
  // Only from within Callbacks::iteration.
  void currentX(double* x);
  // As Ipopt holds them, so scaled. Entries that it does not have stay as they are.
  void currentMultipliers(double* lower, double* upper, double* multipliers);
  // Returns the objective's factor. A fixed variable's entry means nothing.
  double currentScaling(double* x, double* g);
  // The last primal step before its length was cut, unscaled. A fixed variable's entry means
  // nothing.
  void currentStep(double* step);

  // Returns the objective.
  double solution(double* x, double* lowerMultipliers, double* upperMultipliers, double* g,
                  double* multipliers);
  // What Ipopt logged as errors.
  std::string errors();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Solves sparse symmetric indefinite systems with Ipopt's linear solver, on one thread.
class SymmetricSolver {
 public:
  // The places of one triangle's entries, counted from 0. Entries in the same place are summed.
  SymmetricSolver(int order, int entries, const int* rows, const int* columns);
  ~SymmetricSolver();

  // The next call of `solve` factors this matrix.
  void setValues(const double* values);
  // Overwrites a right-hand side with the solution. Returns the matrix's number of negative
  // eigenvalues, or -1 if it could not be factored.
  int solve(double* vector);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Such as "Ipopt 3.11.9, MUMPS 5.5.1, OpenBLAS 0.3.31".
std::string versions();

// The bytes left on this thread's stack.
long long remainingStack();

// Call once after loading. `folder` holds the libraries. Returns what went wrong, or "".
std::string initialize(const std::string& folder);

void copyIn(Address source, double* target, int length);
// Returns the index of the first value that is not finite, or -1.
int copyOut(const double* source, Address target, int length);

// Factors the first `pivots` columns of a symmetric front of order `order`, held column-major in
// `panel`, and writes the lower triangle of -L21 * L21^T to `update + updateOffset`. Returns false
// if the pivot block is not positive definite.
bool factorFront(double* panel, int order, int pivots, double* update, int updateOffset);

}  // namespace cycledg

#endif
