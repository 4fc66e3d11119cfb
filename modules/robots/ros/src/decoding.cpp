#include "thermarover/ros/decoding.hpp"

#include "values.hpp"

#include <QImage>
#include <QtEndian>

namespace thermarover::ros {
namespace {

/// A typed array of CBOR, or a list in which null stands for NaN.
std::vector<double> numbersOf(const QCborValue& value) {
    constexpr auto floats = QCborTag{85};
    constexpr auto doubles = QCborTag{86};
    std::vector<double> numbers;
    require(value.isArray() || value.tag() == floats || value.tag() == doubles, "a list of numbers is missing");
    const QByteArray bytes = value.taggedValue().toByteArray();
    const int size = value.tag() == doubles ? 8 : 4;
    for (qsizetype at = 0; at + size <= bytes.size(); at += size) {
        numbers.push_back(size == 8 ? qFromLittleEndian<double>(bytes.data() + at)
                                    : qFromLittleEndian<float>(bytes.data() + at));
    }
    for (const auto& item : value.toArray()) {
        numbers.push_back(item.toDouble(NAN));
    }
    return numbers;
}

QImage rawImageOf(const QCborValue& message, const QByteArray& bytes) {
    static const QHash<QString, std::pair<QImage::Format, int>> formats{
        {"mono8", {QImage::Format_Grayscale8, 1}},   {"8UC1", {QImage::Format_Grayscale8, 1}},
        {"mono16", {QImage::Format_Grayscale16, 2}}, {"16UC1", {QImage::Format_Grayscale16, 2}},
        {"rgb8", {QImage::Format_RGB888, 3}},        {"bgr8", {QImage::Format_BGR888, 3}},
        {"8UC3", {QImage::Format_BGR888, 3}},        {"rgba8", {QImage::Format_RGBX8888, 4}},
        {"bgra8", {QImage::Format_RGB32, 4}}};
    const auto [format, size] = formats.value(message["encoding"].toString());
    const auto [width, height, step] =
        std::tuple(countOf(message["width"]), countOf(message["height"]), countOf(message["step"]));
    require(size > 0, "its encoding is not known; use the camera's compressed topic");
    require(step >= width * size && step * height <= bytes.size(), "it has fewer pixels than it says");
    return {reinterpret_cast<const uchar*>(bytes.data()), static_cast<int>(width), static_cast<int>(height), step,
            format};
}

} // namespace

double numberOf(const QCborValue& value) {
    require(std::isfinite(value.toDouble(NAN)), "a number is missing");
    return value.toDouble();
}

double stampOf(const QCborValue& message) {
    return secondsOf(message["header"]["stamp"]);
}

std::string frameOf(const QCborValue& name) {
    const std::string frame = name.toString().toStdString();
    return frame.substr(frame.starts_with('/') ? 1 : 0);
}

Pose3 poseOf(const QCborValue& point, const QCborValue& quaternion) {
    const auto [x, y, z, w] = std::array{numberOf(quaternion["x"]), numberOf(quaternion["y"]),
                                         numberOf(quaternion["z"]), numberOf(quaternion["w"])};
    const double s = 2 / (x * x + y * y + z * z + w * w);
    require(std::isfinite(s), "its orientation is all zero");
    return {{{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)},
              {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)},
              {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)}}},
            {numberOf(point["x"]), numberOf(point["y"]), numberOf(point["z"])}};
}

std::optional<message::Battery> batteryOf(const QCborValue& message) {
    constexpr int charging = 1;
    const double given = message["percentage"].toDouble(NAN);
    // The standard says 0 to 1, and many drivers give percent. A full battery can read a little over.
    const double share = std::isfinite(given) ? given / (given > 1.5 ? 100 : 1)
                                              : message["charge"].toDouble(NAN) / message["capacity"].toDouble(NAN);
    return std::isfinite(share) ? std::optional(message::Battery{std::min(share, 1.0),
                                                                 integerOf(message["power_supply_status"]) == charging})
                                : std::nullopt;
}

message::Laser laserOf(const QCborValue& message, const Pose3& T_robot_sensor) {
    const double step = numberOf(message["angle_increment"]);
    const double least = message["range_min"].toDouble();
    const double most = message["range_max"].toDouble(1e4);
    double angle = numberOf(message["angle_min"]);
    message::Laser laser;
    for (const double range : numbersOf(message["ranges"])) {
        if (range > 0 && range >= least && range < most) {
            const Point3 point = T_robot_sensor * Point3{range * std::cos(angle), range * std::sin(angle), 0};
            laser.points.push_back({point[0], point[1]});
        }
        angle += step;
    }
    return laser;
}

message::Inertia inertiaOf(const QCborValue& message, const Pose3& T_robot_sensor) {
    const auto vectorOf = [&](const QCborValue& vector) {
        return T_robot_sensor.rotate({numberOf(vector["x"]), numberOf(vector["y"]), numberOf(vector["z"])});
    };
    return {vectorOf(message["angular_velocity"]), vectorOf(message["linear_acceleration"]), stampOf(message)};
}

message::Picture pictureOf(const QCborValue& message) {
    const QByteArray bytes = bytesOf(message["data"]);
    QImage image = message["format"].isString() ? QImage::fromData(bytes, bytes.startsWith("\x89PNG") ? "PNG" : "JPEG")
                                                : rawImageOf(message, bytes);
    require(!image.isNull(), "its picture cannot be read");
    const int channels =
        image.format() == QImage::Format_Grayscale8 || image.format() == QImage::Format_Grayscale16 ? 1 : 3;
    image = image.convertToFormat(channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888);
    auto pixels = std::make_shared<std::vector<std::uint8_t>>();
    for (int row = 0; row < image.height(); ++row) {
        pixels->insert(pixels->end(), image.constScanLine(row), image.constScanLine(row) + image.width() * channels);
    }
    return {image.width(), image.height(), channels, pixels};
}

Lens lensOf(const QCborValue& message) {
    const bool ros1 = message["k"].isUndefined();
    const std::vector<double> matrix = numbersOf(message[ros1 ? "K" : "k"]);
    const std::vector<double> distortion = numbersOf(message[ros1 ? "D" : "d"]);
    require(matrix.size() == 9, "its matrix is not three by three");
    Camera lens{matrix[0], matrix[4], matrix[2], matrix[5]};
    const QString model = message["distortion_model"].toString();
    lens.fisheye = model == "equidistant" || model == "fisheye" || model == "kannala_brandt";
    const bool known = lens.fisheye || QStringList{"", "plumb_bob", "radtan", "rational_polynomial"}.contains(model);
    for (std::size_t term = 0; term < distortion.size(); ++term) {
        require(std::isfinite(distortion[term]), "a term of its distortion is no number");
        if (known && term < lens.distortion.size()) {
            lens.distortion[term] = distortion[term];
        } else if (known && term < lens.distortion.size() + lens.rational.size()) {
            lens.rational[term - lens.distortion.size()] = distortion[term];
        } else {
            require(distortion[term] == 0, "its distortion model is not plumb_bob, rational_polynomial or equidistant");
        }
    }
    require(std::isfinite(lens.fx + lens.fy + lens.cx + lens.cy), "its matrix holds no numbers");
    const auto sizeOf = [&](const char* key) { return std::clamp<qint64>(integerOf(message[key]), 0, 1 << 20); };
    return {lens, static_cast<int>(sizeOf("width")), static_cast<int>(sizeOf("height"))};
}

} // namespace thermarover::ros
