#pragma once

#include <optional>
#include <string_view>

class IfcProduct;

namespace thermarover::ifc {

/// What a product is in ordinary words, if it is something that thermographers inspect.
std::optional<std::string_view> equipmentKindOf(const IfcProduct& product);

} // namespace thermarover::ifc
