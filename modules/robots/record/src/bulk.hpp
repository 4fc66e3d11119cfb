#pragma once

#include "encoding.hpp"

#include "thermarover/core/json.hpp"

/// The bulky parts of messages as a record holds them (docs/formats.md). The readers throw at damaged data.
namespace thermarover::record {

std::string bytesOfLaser(const Polyline& points);
Polyline laserOf(const std::string& bytes);

std::string bytesOfCloud(const PointCloud& points);
std::shared_ptr<const PointCloud> cloudOf(const std::string& bytes);

/// Floats in metres, rounded to about a millimetre, which leaves their low bits zero. It is for the streams that are
/// only looked at: captures keep every bit.
std::string coarsened(const std::string& floats);

std::string jpegOf(const message::Picture& picture);
message::Picture pictureOf(const std::string& jpeg);

/// These fill in `json` and `data`. Temperatures keep every bit.
void encodeInto(const message::Thermogram& thermogram, Encoded& encoded);
void encodeInto(const message::Capture& capture, Encoded& encoded);
message::Thermogram thermogramOf(const Encoded& encoded);
message::Capture captureOf(const Encoded& encoded);

} // namespace thermarover::record
