#include "values.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/ros/decoding.hpp"

namespace thermarover::ros {
namespace {

/// One of a point's fields.
struct Column {
    qint64 offset = 0;
    NumberType type = NumberType::Float32;
};

/// The first of the named fields that the cloud has.
std::optional<Column> columnOf(const QCborValue& message, const QStringList& names) {
    constexpr std::array types{NumberType::Int8,  NumberType::UInt8,  NumberType::Int16,   NumberType::UInt16,
                               NumberType::Int32, NumberType::UInt32, NumberType::Float32, NumberType::Float64};
    for (const QString& name : names) {
        for (const QCborValue field : message["fields"].toArray()) {
            const qint64 type = integerOf(field["datatype"]) - 1;
            if (field["name"].toString() == name && type >= 0 && type < std::ssize(types) &&
                countOf(field["offset"]) + static_cast<qint64>(sizeOf(types[type])) <= countOf(message["point_step"])) {
                return Column{countOf(field["offset"]), types[type]};
            }
        }
    }
    return std::nullopt;
}

/// Drivers count in any unit from seconds to nanoseconds, from the header's stamp or from 1970. Returns the stamp of
/// the first point.
double addTimes(PointCloud& cloud, const std::vector<double>& times, double stamp) {
    const auto [least, most] = std::minmax_element(times.begin(), times.end());
    if (times.empty() || !std::isfinite(*most - *least)) {
        return stamp;
    }
    // A sweep lasts between a thousandth of a second and a second, so only one unit fits its span.
    constexpr double longestSweep = 1;
    const double span = *most - *least;
    double unit = 1;
    for (const double finer : {1e-3, 1e-6, 1e-9}) {
        if (span * unit > longestSweep) {
            unit = finer;
        }
    }
    if (span == 0 || span * unit > longestSweep) {
        return stamp;
    }
    std::vector<float>& values = cloud.fields.emplace_back(ScalarField{"time"}).values;
    for (const double time : times) {
        values.push_back(static_cast<float>((time - *least) * unit));
    }
    const double first = *least * unit;
    const bool countsFromStamp = std::abs(first) < longestSweep;
    if (countsFromStamp) {
        return stamp + first;
    }
    return stamp;
}

} // namespace

message::Cloud cloudOf(const QCborValue& message, const Pose3& T_robot_sensor) {
    constexpr double farthest = 1e6; // Metres. Drivers mark a missing return by zeros, NaN or a huge value.
    const QByteArray bytes = bytesOf(message["data"]);
    const qint64 width = countOf(message["width"]);
    const qint64 height = countOf(message["height"]);
    const qint64 step = countOf(message["point_step"]);
    const qint64 rowStep = std::max(countOf(message["row_step"]), width * step);
    const std::array axes{columnOf(message, {"x"}), columnOf(message, {"y"}), columnOf(message, {"z"})};
    require(axes[0] && axes[1] && axes[2], "it has no x, y and z");
    require(width * height == 0 || (rowStep <= bytes.size() && rowStep * (height - 1) + width * step <= bytes.size()),
            "it has fewer points than it says");
    const std::endian order = byteOrder(message["is_bigendian"].toBool());
    auto cloud = std::make_shared<PointCloud>();
    std::vector<Column> columns;
    for (const QStringList& names : {QStringList{"intensity"}, QStringList{"ring", "channel"}}) {
        if (const auto column = columnOf(message, names)) {
            columns.push_back(*column);
            cloud->fields.push_back({names.front().toStdString()});
        }
    }
    const auto timeColumn =
        columnOf(message, {"time", "t", "timestamp", "time_stamp", "offset_time", "time_offset", "timestamps"});
    std::vector<double> times;
    cloud->offsets.reserve(width * height);
    for (qint64 index = 0; index < width * height; ++index) {
        const char* start = bytes.data() + index / width * rowStep + index % width * step;
        const auto valueOf = [&](const Column& column) {
            return decodeNumber(start + column.offset, column.type, order);
        };
        const Point3 point{valueOf(*axes[0]), valueOf(*axes[1]), valueOf(*axes[2])};
        if (const double size = std::abs(point[0]) + std::abs(point[1]) + std::abs(point[2]);
            size > 0 && size < farthest) {
            cloud->offsets.push_back(offsetFrom({}, T_robot_sensor * point));
            for (std::size_t field = 0; field < columns.size(); ++field) {
                cloud->fields[field].values.push_back(static_cast<float>(valueOf(columns[field])));
            }
            if (timeColumn) {
                times.push_back(valueOf(*timeColumn));
            }
        }
    }
    const double stamp = addTimes(*cloud, times, stampOf(message));
    return {cloud, T_robot_sensor, stamp};
}

std::optional<message::Cloud> sweepOf(const QCborValue& message, const Pose3& T_robot_sensor,
                                      VelodyneDecoder& decoder) {
    // The driver has cut the sweeps already.
    decoder.setCutting(false);
    for (const QCborValue packet : message["packets"].toArray()) {
        decoder.take(bytesOf(packet["data"]).toStdString(), secondsOf(packet["stamp"]));
    }
    auto sweeps = decoder.flush();
    if (sweeps.empty()) {
        return std::nullopt;
    }
    auto cloud = std::make_shared<PointCloud>(std::move(sweeps.front().points));
    for (std::size_t point = 0; point < cloud->size(); ++point) {
        cloud->offsets[point] = offsetFrom({}, T_robot_sensor * cloud->position(point));
    }
    return message::Cloud{cloud, T_robot_sensor, sweeps.front().stamp};
}

} // namespace thermarover::ros
