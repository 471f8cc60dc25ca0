// The contents of an archive's files, its web pages among them.
#pragma once

#include "generator/archive/manifest.hpp"
#include "generator/formula/expansion.hpp"
#include "generator/table.hpp"

namespace landen::gen {

PairSummary summarise(const Expansion& expansion, const Circuit& step);

/// The formula as JSON and text, the kernel, and the pair's page.
Files pair_files(const Expansion& expansion, const Circuit& step);

/// The index, the conventions, the style sheet, the licence and the citation.
Files front_files(const std::vector<PairSummary>& pairs);

}  // namespace landen::gen
