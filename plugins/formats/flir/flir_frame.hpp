#pragma once

#include "thermarover/thermal/radiometry.hpp"

#include <bit>
#include <map>

namespace thermarover {

/// One picture in FLIR's FFF format: a directory of records. The offsets are those that ExifTool documents.
class FlirFrame {
public:
    static constexpr std::string_view signature{"FFF\0", 4};

    /// `bytes` start with the signature and may go on beyond the frame. Throws InputError if it is cut or damaged.
    explicit FlirFrame(std::string_view bytes);

    /// To the end of its last record.
    std::size_t size() const { return size_; }

    CameraImage image(bool leavesPhotoPacked) const;

private:
    std::map<int, std::string_view> records_;
    std::size_t size_ = 0;
};

} // namespace thermarover
