#pragma once

#include "thermarover/cloud/records.hpp"
#include "thermarover/extension/formats.hpp"

namespace thermarover::cameras {

/// Part of a file, with little-endian numbers. What lies beyond its end throws InputError.
struct Part {
    std::string_view bytes;

    Part from(std::size_t at) const;
    Part at(std::size_t start, std::size_t length) const;
    double number(std::size_t start, NumberType type = NumberType::Float32) const;
    std::size_t count(std::size_t start, NumberType type = NumberType::UInt16) const;
    /// Up to its first zero byte. Empty if it is not UTF-8.
    std::string text(std::size_t start, std::size_t most) const;

    /// Numbers row by row, each turned into degrees Celsius.
    Grid<float> temperatures(std::size_t width, std::size_t height, NumberType type,
                             const TemperatureScale& scale) const;
};

struct CameraFile {
    std::filesystem::path path;
    Part content;
    const ThermogramOptions& options;
    Account& account;
};

[[noreturn]] void failDamaged();

/// The settings that the camera has worked its temperatures out with, unless they are impossible.
void setRadiometry(CameraImage& image, double emissivity, double reflected);

/// ISO 8601, of a clock that counts seconds from 1970. Empty if it is absurd.
std::string clockText(double seconds);

bool isTesto(std::string_view bytes);
CameraImage readTesto(const CameraFile& file);
bool isInfraTec(std::string_view bytes);
CameraImage readInfraTec(const CameraFile& file);
bool isInfiRayIrg(std::string_view bytes);
CameraImage readInfiRayIrg(const CameraFile& file);
bool isInfiRayJpeg(std::string_view bytes);
CameraImage readInfiRayJpeg(const CameraFile& file);
bool isHti(std::string_view bytes);
CameraImage readHti(const CameraFile& file);
bool isUniT(std::string_view bytes);
CameraImage readUniT(const CameraFile& file);
CameraImage readDji(const CameraFile& file);

} // namespace thermarover::cameras
