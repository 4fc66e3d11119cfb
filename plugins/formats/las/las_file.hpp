#pragma once

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/account.hpp"

namespace thermarover::las {

/// A number in a point's record: some bits of what is stored, scaled and shifted.
struct Column {
    std::string name;
    std::size_t at = 0; ///< In bytes from the record's start.
    NumberType type = NumberType::UInt8;
    double scale = 1;
    double offset = 0;
    unsigned mask = 0; ///< Zero for all bits.

    double valueIn(const char* record) const {
        double stored = decodeNumber(record + at, type);
        if (mask != 0) {
            stored = (static_cast<unsigned>(stored) & mask) >> std::countr_zero(mask);
        }
        return stored * scale + offset;
    }
};

/// What the header and the variable-length records of a LAS file say about its points. It only views the bytes.
/// Its functions throw InputError if the header is cut short or contradicts itself.
class File {
public:
    explicit File(std::string_view bytes) : bytes_(bytes) {}

    bool isCompressed() const;
    std::size_t pointCount() const;
    /// These two are in bytes.
    std::size_t pointsStart() const;
    std::size_t pointSize() const;

    /// Whether a point's record has the flag by which LAS deletes it.
    bool isWithheld(const char* record) const;

    /// The metres in one unit of each axis.
    Point3 units(Account& account) const;
    /// The coordinates are multiplied by `units`.
    std::vector<Column> columns(const Point3& units) const;

private:
    bool hasVersion14Header() const;
    /// The content of a variable-length record, from before the points or after them. Empty if there is none.
    std::string_view record(std::string_view user, std::size_t id) const;
    void addExtraBytes(std::vector<Column>& columns, std::size_t at) const;

    std::string_view bytes_;
};

} // namespace thermarover::las
