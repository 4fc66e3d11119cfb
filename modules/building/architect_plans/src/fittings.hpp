#pragma once

#include "interior.hpp"

/// What stands in the rooms of a drawing.
namespace thermarover::drawing {

/// Where stairs can be stepped onto, or the middle of a lift or of a toilet.
struct Fitting {
    enum class Kind { Stairs, Lift, Toilet };

    Kind kind;
    Point2 position;
};

/// Recognises stairs, lifts and toilets by their shapes. The stairs become objects.
std::vector<Fitting> findFittings(const Structure& structure, const std::vector<Doorway>& doorways, Interior& interior);

/// Adds the furniture and the free-standing columns to the objects.
void addObjects(const Structure& structure, const std::vector<Doorway>& doorways, Interior& interior);

} // namespace thermarover::drawing
