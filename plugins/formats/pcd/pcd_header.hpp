#pragma once

#include "thermarover/cloud/records.hpp"

namespace thermarover {

struct PcdHeader {
    enum class Encoding { Text, Binary, Compressed };

    /// One number of a point. A field with a COUNT above one has several.
    struct Column {
        std::string name;
        NumberType type;
        std::size_t fieldOffset; ///< Of its field in a binary point, in bytes.
        std::size_t fieldSize;
        std::size_t offsetInField;
    };

    std::vector<Column> columns;
    std::size_t pointSize = 0;
    std::size_t points = 0;
    Encoding encoding = Encoding::Text;
    std::size_t lines = 0;
    std::optional<Point3> viewpoint; ///< Absent for the zero that writers put when they do not know.
};

/// Removes the header from the front of `bytes`. Throws InputError if it is incomplete or contradicts itself.
PcdHeader takePcdHeader(std::string_view& bytes);

} // namespace thermarover
