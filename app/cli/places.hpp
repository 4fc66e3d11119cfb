#pragma once

#include "thermarover/network/network.hpp"

namespace thermarover::cli {

/// The lane that "ID:ID" or "NAME:NAME" means. Throws InputError if there is none.
const Edge& laneCalled(const Network& network, const std::string& text);

} // namespace thermarover::cli
