#pragma once

#include "thermarover/cloud/records.hpp"

#include <optional>

namespace thermarover {

struct PlyHeader {
    struct Property {
        std::string name;
        NumberType type;
        std::optional<NumberType> lengthType; ///< Set for a list.
    };

    struct Element {
        std::string name;
        std::size_t count = 0;
        std::vector<Property> properties;
    };

    std::optional<std::endian> byteOrder; ///< Absent for text.
    std::vector<Element> elements;
    std::size_t lines = 0;
    std::optional<Point3> viewpoint; ///< From a comment that we write.
};

/// Removes the header from the front of `bytes`. Throws InputError if it is incomplete or wrong.
PlyHeader takePlyHeader(std::string_view& bytes);

} // namespace thermarover
