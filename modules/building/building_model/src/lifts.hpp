#pragma once

#include "levels.hpp"

namespace thermarover::bim {

/// Finds the lifts, which many models have only as spaces with such a name. Each gets a room and a landing on every
/// level that its shaft passes.
void addLifts(const Model& model, std::vector<Level>& levels);

} // namespace thermarover::bim
