#pragma once

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/account.hpp"
#include "thermarover/core/grid.hpp"

#include <tiffio.h>

#include <memory>

namespace thermarover {

/// A TIFF file of numbers. Its functions throw InputError if it is damaged.
class TiffFile {
public:
    explicit TiffFile(const std::filesystem::path& file);

    int pages() const;
    void turnTo(int page);

    /// Nothing for a picture of colours or of bytes.
    std::optional<NumberType> type() const;

    /// The first band, upright as viewers show it. NaN where the file says that it has no data.
    Grid<float> values(NumberType stored, Account& account) const;

private:
    template <typename Value>
    Value field(std::uint32_t tag) const;
    Grid<float> band(NumberType stored, std::size_t index) const;
    bool endsInAlpha() const;
    std::optional<double> noDataValue() const;

    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_;
};

} // namespace thermarover
