#pragma once

#include "thermarover/cloud/records.hpp"

namespace thermarover {

/// The body of a legacy VTK file: lines of keywords, each followed by an array in text or big-endian binary.
class VtkArrays {
public:
    VtkArrays(std::string_view body, bool binary) : rest_(body), binary_(binary) {}

    bool isBinary() const { return binary_; }
    /// Whether the next line starts with `keyword`, in upper case.
    bool comesNext(std::string_view keyword) const;
    /// The words of the next line that has any, passing over metadata. None at the end.
    std::vector<std::string_view> takeWords();
    /// Throws InputError, before taking memory, if the file cannot hold them.
    std::vector<double> takeArray(std::size_t tuples, std::size_t components, std::string_view type);

private:
    std::string_view rest_;
    bool binary_;
};

} // namespace thermarover
