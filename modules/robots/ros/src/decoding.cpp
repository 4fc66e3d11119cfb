#include "thermarover/ros/decoding.hpp"

#include "values.hpp"

#include <QImage>
#include <QtEndian>

namespace thermarover::ros {
namespace {

template <typename Number>
void appendPacked(const QByteArray& bytes, std::vector<double>& numbers) {
    constexpr qsizetype size = sizeof(Number);
    for (qsizetype at = 0; at + size <= bytes.size(); at += size) {
        numbers.push_back(qFromLittleEndian<Number>(bytes.data() + at));
    }
}

/// A typed array of CBOR, or a list in which null stands for NaN.
std::vector<double> numbersOf(const QCborValue& value) {
    constexpr auto floats = QCborTag{85};
    constexpr auto doubles = QCborTag{86};
    std::vector<double> numbers;
    require(value.isArray() || value.tag() == floats || value.tag() == doubles, "a list of numbers is missing");
    const QByteArray bytes = value.taggedValue().toByteArray();
    if (value.tag() == doubles) {
        appendPacked<double>(bytes, numbers);
    } else {
        appendPacked<float>(bytes, numbers);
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
    const qint64 width = countOf(message["width"]);
    const qint64 height = countOf(message["height"]);
    const qint64 step = countOf(message["step"]);
    require(size > 0, "its encoding is not known; use the camera's compressed topic");
    require(step >= width * size && step * height <= bytes.size(), "it has fewer pixels than it says");
    return {reinterpret_cast<const uchar*>(bytes.data()), static_cast<int>(width), static_cast<int>(height), step,
            format};
}

/// Takes an Image or a CompressedImage. The result may refer to `bytes`.
QImage decodedImageOf(const QCborValue& message, const QByteArray& bytes) {
    if (!message["format"].isString()) {
        return rawImageOf(message, bytes);
    }
    return QImage::fromData(bytes, bytes.startsWith("\x89PNG") ? "PNG" : "JPEG");
}

/// From 0 to 1, or not finite if the robot does not measure it.
double chargeOf(const QCborValue& battery) {
    // The standard says 0 to 1, and many drivers give percent. A full battery can read a little over 1.
    constexpr double greatestShare = 1.5;
    const double given = battery["percentage"].toDouble(NAN);
    if (!std::isfinite(given)) {
        return battery["charge"].toDouble(NAN) / battery["capacity"].toDouble(NAN);
    }
    if (given > greatestShare) {
        return given / 100;
    }
    return given;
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
    std::string frame = name.toString().toStdString();
    if (frame.starts_with('/')) {
        frame.erase(0, 1);
    }
    return frame;
}

Pose3 poseOf(const QCborValue& point, const QCborValue& quaternion) {
    const auto [x, y, z, w] = std::array{numberOf(quaternion["x"]), numberOf(quaternion["y"]),
                                         numberOf(quaternion["z"]), numberOf(quaternion["w"])};
    // The rotation matrix of a quaternion that need not be normalised.
    const double s = 2 / (x * x + y * y + z * z + w * w);
    require(std::isfinite(s), "its orientation is all zero");
    return {{{{1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)},
              {s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w)},
              {s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y)}}},
            {numberOf(point["x"]), numberOf(point["y"]), numberOf(point["z"])}};
}

std::optional<message::Battery> batteryOf(const QCborValue& message) {
    constexpr int statusCharging = 1;
    const double charge = chargeOf(message);
    if (!std::isfinite(charge)) {
        return std::nullopt;
    }
    return message::Battery{std::min(charge, 1.0), integerOf(message["power_supply_status"]) == statusCharging};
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
    QImage image = decodedImageOf(message, bytes);
    require(!image.isNull(), "its picture cannot be read");
    int channels = 3;
    if (image.format() == QImage::Format_Grayscale8 || image.format() == QImage::Format_Grayscale16) {
        channels = 1;
        image = image.convertToFormat(QImage::Format_Grayscale8);
    } else {
        image = image.convertToFormat(QImage::Format_RGB888);
    }
    auto pixels = std::make_shared<std::vector<std::uint8_t>>();
    for (int row = 0; row < image.height(); ++row) {
        pixels->insert(pixels->end(), image.constScanLine(row), image.constScanLine(row) + image.width() * channels);
    }
    return {image.width(), image.height(), channels, pixels};
}

Lens lensOf(const QCborValue& message) {
    // ROS 1 writes these two members in capitals.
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
