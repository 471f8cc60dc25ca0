// What is assumed of the symbols beyond their being positive, and the signs that follow.
#pragma once

#include "exact/closed_forms/field.hpp"

namespace landen::exact::closed {

class Conditions {
 public:
  explicit Conditions(Field& field) : field_(&field) {}

  Field& field() const { return *field_; }
  /// Polynomials that are taken to be positive.
  const std::vector<Polynomial>& all() const { return positives_; }

  /// Others, which are not assumed. Where they are positive, the conditions are likely to hold.
  const std::vector<Polynomial>& guides() const { return guides_; }
  void add_guide(Polynomial f) { guides_.push_back(std::move(f)); }

  /// Whether some are only sufficient, so that a contradiction shows no divergence.
  bool are_narrowed() const { return are_narrowed_; }
  void mark_as_narrowed() { are_narrowed_ = true; }

  /// 1 or -1 if that is proved to be the sign of f wherever the conditions hold, and otherwise 0.
  int sign(const Polynomial& f);
  int sign(const Fraction& f) { return sign(f.num) * sign(f.den); }

  /// Assumes that f is positive. Returns false if it is proved not to be.
  [[nodiscard]] bool require(const Fraction& f);
  void require_nonzero(const Polynomial& f);
  /// Shortens or drops each condition by the others. Returns false if they contradict each other.
  [[nodiscard]] bool tidy();

 private:
  enum class Zero { excluded, allowed };

  int sign(const Polynomial& f, Zero zero);
  int sign_of_factor(const Polynomial& f);
  bool is_positive(const Polynomial& f);
  bool is_positive_in(const Polynomial& f, int index);
  bool follows_from(const Polynomial& f, const Polynomial& condition);
  bool has_positive_terms(const Polynomial& f) const;
  bool is_nonzero(const Polynomial& f) const;

  Field* field_;
  std::vector<Polynomial> positives_;
  std::vector<Polynomial> guides_;
  int tries_left_ = 0;
  bool are_narrowed_ = false;
};

/// Nothing unless f holds that generator alone, and is small enough for an exact count.
std::optional<bool> has_positive_root(const Polynomial& f, int index);

}  // namespace landen::exact::closed
