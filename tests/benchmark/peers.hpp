// What people use today, in double precision. Each keeps its workspace between rows, evaluates by
// Horner's rule with the degree known at compile time, and is compiled for this machine.
#pragma once

#include <span>

#include <landen/landen.hpp>

#include "tests/support/families.hpp"

namespace landen::benchmarks {

/// A peer's result is `ok` when it reports no failure. The degree is 2, 4, 8, 16 or 32.
using Method = void (*)(const testing::Batch& batch, double rel_tol, std::span<Result> results);

void gsl_qagi(const testing::Batch& batch, double rel_tol, std::span<Result> results);
/// On [0, ∞).
void gsl_qagiu(const testing::Batch& batch, double rel_tol, std::span<Result> results);
/// On [0, 2].
void gsl_qags(const testing::Batch& batch, double rel_tol, std::span<Result> results);
void boost_sinh_sinh(const testing::Batch& batch, double rel_tol, std::span<Result> results);
void gsl_roots_and_residues(const testing::Batch& batch, double rel_tol, std::span<Result> results);
/// The continuous H2 norm by Åström's form of Routh's recurrence.
void routh_norm(const testing::Batch& batch, double rel_tol, std::span<Result> results);
/// The discrete one, by his form of the Schur–Cohn table.
void schur_cohn_norm(const testing::Batch& batch, double rel_tol, std::span<Result> results);

}  // namespace landen::benchmarks
