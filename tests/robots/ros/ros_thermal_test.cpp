#include "robots/mission/missions.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/ros/senses.hpp"

#include <QBuffer>
#include <QDataStream>
#include <QImage>
#include <QtEndian>

namespace thermarover::test {
namespace {

QJsonObject headerAt(double time, const QString& frame) {
    return {
        {"frame_id", frame},
        {"stamp", QJsonObject{{"sec", std::floor(time)}, {"nanosec", std::round(1e9 * (time - std::floor(time)))}}}};
}

/// 21.5 °C beside 35 °C, in hundredths of a kelvin.
QByteArray pngOfCounts() {
    QImage image(2, 1, QImage::Format_Grayscale16);
    qToLittleEndian<quint16>(std::array<quint16, 2>{29465, 30815}.data(), 2, image.scanLine(0));
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

template <typename Number>
QJsonObject rawImage(const QString& encoding, std::array<Number, 2> values, bool bigEndian = false) {
    QByteArray bytes(sizeof(values), '\0');
    if (bigEndian) {
        qToBigEndian<Number>(values.data(), 2, bytes.data());
    } else {
        qToLittleEndian<Number>(values.data(), 2, bytes.data());
    }
    return {{"width", 2},
            {"height", 1},
            {"step", bytes.size()},
            {"encoding", encoding},
            {"is_bigendian", bigEndian ? 1 : 0},
            {"data", QString(bytes.toBase64())}};
}

/// Two floats, in the least that a TIFF must have.
QByteArray tiffOfFloats(float first, float second) {
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setByteOrder(QDataStream::LittleEndian);
    stream.setFloatingPointPrecision(QDataStream::SinglePrecision);
    stream << quint16{0x4949} << quint16{42} << quint32{16} << first << second << quint16{7};
    for (const auto& [tag, value] :
         std::map<quint16, quint32>{{256, 2}, {257, 1}, {258, 32}, {262, 1}, {273, 8}, {279, 8}, {339, 3}}) {
        stream << tag << quint16{3} << quint32{1} << value;
    }
    stream << quint32{0};
    return bytes;
}

/// What one robot's thermal topics come to.
struct ThermalTopics {
    explicit ThermalTopics(const std::string& options = "?thermal_scale=0.01")
        : senses({Address::parse("ws://robot" + options), siteOf({})}) {}

    void publish(ros::Role role, const QJsonObject& content) {
        for (const Message::Body& body : senses.take(role, QCborValue::fromJsonValue(content), now += 1)) {
            if (const auto* image = std::get_if<message::Thermogram>(&body)) {
                thermogram = *image;
            } else if (const auto* fault = std::get_if<message::NoThermogram>(&body)) {
                complaint = fault->cause;
            }
        }
    }
    void mountCamera() { publish(ros::Role::Tf, transformOf("base_link", "ir_optical", {}, 1)); }
    void calibrate(const QString& model = "plumb_bob", const QJsonArray& terms = {}) {
        publish(ros::Role::ThermalLens,
                {{"k", QJsonArray{2, 0, 0.5, 0, 2, 0, 0, 0, 1}}, {"distortion_model", model}, {"d", terms}});
    }
    void show(QJsonObject image, double time = 100) {
        image["header"] = headerAt(time, "ir_optical");
        publish(ros::Role::Thermal, image);
    }

    ros::Senses senses;
    double now = 0;
    std::optional<message::Thermogram> thermogram;
    std::string complaint;
};

const QJsonObject someCounts = rawImage<quint16>("mono16", {29465, 30815});

TEST(RosThermal, EveryRadiometricFormGivesTheSameTemperatures) {
    const QString png = pngOfCounts().toBase64();
    const QString depth = (QByteArray(12, '\0') + pngOfCounts()).toBase64();
    for (const QJsonObject& image :
         {someCounts, rawImage<quint16>("16UC1", {29465, 30815}, true), rawImage<float>("32FC1", {21.5, 35}),
          rawImage<float>("32FC1", {294.65F, 308.15F}),
          QJsonObject{{"format", "mono16; png compressed"}, {"data", png}},
          QJsonObject{{"format", "tiff"}, {"data", QString(tiffOfFloats(21.5, 35).toBase64())}},
          QJsonObject{{"format", "16UC1; compressedDepth png"}, {"data", depth}}}) {
        ThermalTopics robot;
        robot.mountCamera();
        robot.calibrate();
        robot.show(image);
        ASSERT_TRUE(robot.thermogram) << robot.complaint;
        EXPECT_THAT(robot.thermogram->celsius->values(),
                    ElementsAre(testing::FloatNear(21.5, 1e-3F), testing::FloatNear(35, 1e-3F)));
        EXPECT_EQ(robot.thermogram->T_robot_camera.translation[2], 1);
    }
}

TEST(RosThermal, AnImageIsPosedAtItsOwnTime) {
    ThermalTopics robot;
    robot.mountCamera();
    robot.calibrate();
    for (const int second : {0, 1, 2}) {
        QJsonObject transform = transformOf("map", "base_link", {{2.0 * second, 0}, radians(40 * second)})["transforms"]
                                    .toArray()[0]
                                    .toObject();
        transform["header"] = headerAt(100 + second, "map");
        robot.publish(ros::Role::Tf, {{"transforms", QJsonArray{transform}}});
    }
    robot.show(someCounts, 100.25);
    const Pose2 pose = flattened(robot.thermogram.value().T_map_robot.value());
    EXPECT_NEAR(pose.position.x, 0.5, 1e-6);
    EXPECT_NEAR(pose.yaw, radians(10), 1e-6);
}

/// The expected pixels follow from the formulas of OpenCV's documentation, for a ray at 45 degrees.
TEST(RosThermal, EachDistortionModelBendsRaysAsItsFormulaSays) {
    const double angle = radians(45);
    for (const auto& [model, terms, bent] :
         {std::tuple("plumb_bob", QJsonArray{-0.1, 0.02, 0, 0, 0}, 0.92),
          std::tuple("rational_polynomial", QJsonArray{0.2, 0, 0, 0, 0, 0.5, 0, 0}, 1.2 / 1.5),
          std::tuple("equidistant", QJsonArray{0.1, 0, 0, 0}, angle * (1 + 0.1 * angle * angle))}) {
        ThermalTopics robot;
        robot.mountCamera();
        robot.calibrate(model, terms);
        robot.show(someCounts);
        const Camera lens = robot.thermogram.value().lens;
        EXPECT_NEAR(lens.pixelOf({1, 0, 1}).x, 0.5 + 2 * bent, 1e-9) << model;
        EXPECT_NEAR(lens.rayOf({0.5 + 2 * bent, 0})[0], 1, 1e-3) << model;
    }
}

TEST(RosThermal, WhatIsLackingIsNamed) {
    const auto complaintOf = [](const std::string& options, bool mounted, bool calibrated, const QJsonObject& image) {
        ThermalTopics robot(options);
        if (mounted) {
            robot.mountCamera();
        }
        if (calibrated) {
            robot.calibrate();
        }
        robot.show(image);
        EXPECT_FALSE(robot.thermogram);
        return robot.complaint;
    };
    const std::string scaled = "?thermal_scale=0.01";
    EXPECT_THAT(complaintOf("", true, true, someCounts), HasSubstr("scale is not given"));
    EXPECT_THAT(complaintOf("?thermal_scale=0.04", true, true, someCounts), HasSubstr("come to about"));
    EXPECT_THAT(complaintOf(scaled, true, false, someCounts), HasSubstr("no CameraInfo"));
    EXPECT_THAT(complaintOf(scaled, false, true, someCounts), HasSubstr("tf does not join"));
    EXPECT_THAT(complaintOf(scaled, true, true, rawImage<quint8>("mono8", {1, 2})), HasSubstr("8 bits"));
}

TEST(RosThermal, DamagedImagesAreReadOrRefused) {
    const auto read = [](const std::filesystem::path& file) {
        try {
            ThermalTopics().show(
                {{"format", "png"}, {"data", QString(QByteArray::fromStdString(readBytes(file)).toBase64())}});
        } catch (const std::runtime_error& fault) {
            throw InputError({file}, fault.what(), "A link counts it as a bad message.");
        }
    };
    feedDamagedCopies(pngOfCounts().toStdString(), "image.png", read);
    feedDamagedCopies(tiffOfFloats(21.5, 35).toStdString(), "image.tif", read);
}

} // namespace
} // namespace thermarover::test
