// timing.h's inputs and checksum, for Eigen's types.
#pragma once

#include "timing.h"

#include <Eigen/Dense>

using RowMajorMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

inline RowMajorMatrix pattern_matrix(int rows, int columns, int seed) {
    RowMajorMatrix matrix(rows, columns);
    fill_pattern(matrix.data(), rows, columns, seed);
    return matrix;
}

inline RowMajorMatrix near_identity_matrix(int order, int seed) {
    RowMajorMatrix matrix(order, order);
    fill_near_identity(matrix.data(), order, seed);
    return matrix;
}

inline double checksum_of(const RowMajorMatrix &matrix) {
    return checksum(matrix.data(), matrix.rows(), matrix.cols());
}
