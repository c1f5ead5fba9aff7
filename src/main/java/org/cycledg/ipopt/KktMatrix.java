package org.cycledg.ipopt;

/**
 * The values of a Newton system; see {@link KktSolver}. The arrays are reused: do not change them.
 *
 * @param hessian in the order of the Hessian's sparsity
 * @param diagonal a variable's barrier term plus Ipopt's regularization
 * @param jacobian in the order of the Jacobian's sparsity
 * @param constraintDiagonal never positive; zero on an equation unless Ipopt relaxes it
 */
public record KktMatrix(
    double[] hessian, double[] diagonal, double[] jacobian, double[] constraintDiagonal) {}
