#include "bulk.hpp"

#include <QBuffer>
#include <QImage>

namespace thermarover::record {
namespace {

template <typename Item>
std::string bytesOf(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

template <typename Item>
std::vector<Item> itemsOf(const std::string& bytes) {
    std::vector<Item> items(bytes.size() / sizeof(Item));
    std::copy_n(bytes.data(), items.size() * sizeof(Item), reinterpret_cast<char*>(items.data()));
    return items;
}

} // namespace

std::string bytesOfLaser(const Polyline& points) {
    std::vector<std::array<float, 2>> floats;
    for (const Point2 point : points) {
        floats.push_back({static_cast<float>(point.x), static_cast<float>(point.y)});
    }
    return bytesOf(floats);
}

Polyline laserOf(const std::string& bytes) {
    Polyline points;
    for (const auto& [x, y] : itemsOf<std::array<float, 2>>(bytes)) {
        points.push_back({x, y});
    }
    return points;
}

std::string bytesOfCloud(const PointCloud& points) {
    return bytesOf(points.offsets);
}

std::shared_ptr<const PointCloud> cloudOf(const std::string& bytes) {
    PointCloud points{.offsets = itemsOf<Offset3>(bytes)};
    std::erase_if(points.offsets, [](const Offset3& point) { return !std::isfinite(point[0] + point[1] + point[2]); });
    return std::make_shared<const PointCloud>(std::move(points));
}

std::string coarsened(const std::string& floats) {
    constexpr float stepsAMetre = 1024;
    std::vector<float> values = itemsOf<float>(floats);
    for (float& value : values) {
        value = std::round(value * stepsAMetre) / stepsAMetre;
    }
    return bytesOf(values);
}

std::string jpegOf(const message::Picture& picture) {
    constexpr int quality = 70;
    const auto format = picture.channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888;
    const QImage image(picture.pixels->data(), picture.width, picture.height, picture.width * picture.channels, format);
    QBuffer buffer;
    image.save(&buffer, "JPEG", quality);
    return buffer.data().toStdString();
}

message::Picture pictureOf(const std::string& jpeg) {
    QImage image = QImage::fromData(QByteArrayView(jpeg), "JPEG");
    if (image.isNull()) {
        throw std::runtime_error("not a picture");
    }
    int channels = 1;
    if (image.format() != QImage::Format_Grayscale8) {
        channels = 3;
        image.convertTo(QImage::Format_RGB888);
    }
    auto pixels = std::make_shared<std::vector<std::uint8_t>>();
    for (int row = 0; row < image.height(); ++row) {
        pixels->insert(pixels->end(), image.constScanLine(row), image.constScanLine(row) + image.width() * channels);
    }
    return {image.width(), image.height(), channels, pixels};
}

} // namespace thermarover::record
