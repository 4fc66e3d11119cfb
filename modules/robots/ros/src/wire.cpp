#include "thermarover/ros/wire.hpp"

#include "values.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/text.hpp"

#include <QCborArray>
#include <QCborMap>
#include <map>

namespace thermarover::ros {
namespace {

/// Pairs of type and name, as far as they are needed. Older ROS 2 bags do not carry their definitions.
const std::map<std::string_view, std::string_view> layouts{
    {"Time", "u32 sec u32 nanosec"},
    {"Header", "Time stamp string frame_id"},
    {"Vector", "f64 x f64 y f64 z"},
    {"Quaternion", "f64 x f64 y f64 z f64 w"},
    {"Pose", "Vector position Quaternion orientation"},
    {"UncertainPose", "Pose pose"},
    {"Transform", "Vector translation Quaternion rotation"},
    {"StampedTransform", "Header header string child_frame_id Transform transform"},
    {"Field", "string name u32 offset u8 datatype u32 count"},
    {"Packet", "Time stamp u8[1206] data"},
    {"tf/tfMessage", "StampedTransform[] transforms"},
    {"tf2_msgs/TFMessage", "StampedTransform[] transforms"},
    {"geometry_msgs/PoseStamped", "Header header Pose pose"},
    {"geometry_msgs/PoseWithCovarianceStamped", "Header header UncertainPose pose"},
    {"nav_msgs/Odometry", "Header header string child_frame_id UncertainPose pose"},
    {"velodyne_msgs/VelodyneScan", "Header header Packet[] packets"},
    {"sensor_msgs/Imu", "Header header Quaternion orientation f64[9] orientation_covariance Vector angular_velocity "
                        "f64[9] angular_velocity_covariance Vector linear_acceleration"},
    {"sensor_msgs/LaserScan", "Header header f32 angle_min f32 angle_max f32 angle_increment f32 time_increment "
                              "f32 scan_time f32 range_min f32 range_max f32[] ranges"},
    {"sensor_msgs/PointCloud2", "Header header u32 height u32 width Field[] fields bool is_bigendian u32 point_step "
                                "u32 row_step u8[] data"},
    {"sensor_msgs/Image", "Header header u32 height u32 width string encoding u8 is_bigendian u32 step u8[] data"},
    {"sensor_msgs/CompressedImage", "Header header string format u8[] data"},
    {"sensor_msgs/CameraInfo", "Header header u32 height u32 width string distortion_model f64[] d f64[9] k"},
    {"std_msgs/Float32", "f32 data"},
    {"std_msgs/Float64", "f64 data"},
    {"sensor_msgs/Temperature", "Header header f64 temperature"},
    {"sensor_msgs/RelativeHumidity", "Header header f64 relative_humidity"},
    {"sensor_msgs/Illuminance", "Header header f64 illuminance"}};

/// ROS 1 packs numbers in little-endian order. CDR begins with four bytes that give the order, and aligns each number.
class WireReader {
public:
    WireReader(std::string_view bytes, Serialisation serialisation)
        : bytes_(bytes), cdr_(serialisation == Serialisation::Cdr) {
        if (cdr_) {
            const bool littleEndian = (take(4)[1] & 1) != 0;
            order_ = byteOrder(!littleEndian);
            bytes_.remove_prefix(std::exchange(at_, 0));
        }
    }

    QCborValue read(std::string_view type) {
        if (const auto bracket = type.find('['); bracket != std::string_view::npos) {
            const std::string_view itemType = type.substr(0, bracket);
            if (const auto fixed = parseNumber(type.substr(bracket + 1, type.size() - bracket - 2))) {
                return readList(itemType, static_cast<std::size_t>(*fixed));
            }
            return readList(itemType, readCount());
        }
        if (type == "f32") {
            return readNumber(NumberType::Float32);
        }
        if (type == "f64") {
            return readNumber(NumberType::Float64);
        }
        if (type == "u8") {
            return static_cast<qint64>(readNumber(NumberType::UInt8));
        }
        if (type == "u32") {
            return static_cast<qint64>(readNumber(NumberType::UInt32));
        }
        if (type == "bool") {
            return take(1)[0] != 0;
        }
        if (type == "string") {
            const std::string_view text = take(readCount());
            return QString::fromStdString(std::string(text.substr(0, text.find('\0'))));
        }
        if (type == "Header" && !cdr_) {
            take(4); // Its sequence number.
        }
        QCborMap fields;
        const auto words = splitWords(layouts.at(type));
        for (std::size_t word = 0; word < words.size(); word += 2) {
            fields.insert(QLatin1String(words[word + 1].data(), std::ssize(words[word + 1])), read(words[word]));
        }
        return fields;
    }

private:
    std::string_view take(std::size_t size) {
        if (at_ > bytes_.size() || size > bytes_.size() - at_) {
            throw std::runtime_error("it is shorter than its type");
        }
        return bytes_.substr(std::exchange(at_, at_ + size), size);
    }

    double readNumber(NumberType type) {
        const std::size_t size = sizeOf(type);
        if (cdr_) {
            at_ += (size - at_ % size) % size;
        }
        return decodeNumber(take(size).data(), type, order_);
    }

    std::size_t readCount() { return static_cast<std::size_t>(readNumber(NumberType::UInt32)); }

    QCborValue readList(std::string_view type, std::size_t count) {
        if (type == "u8") {
            const std::string_view bytes = take(count);
            return QByteArray(bytes.data(), std::ssize(bytes));
        }
        QCborArray items;
        for (std::size_t item = 0; item < count; ++item) {
            items.append(read(type));
        }
        return items;
    }

    std::string_view bytes_;
    bool cdr_;
    std::endian order_ = std::endian::little;
    std::size_t at_ = 0;
};

} // namespace

bool canDeserialise(const std::string& type) {
    return layouts.contains(type);
}

QCborValue deserialised(const std::string& type, std::string_view bytes, Serialisation serialisation) {
    return WireReader(bytes, serialisation).read(type);
}

} // namespace thermarover::ros
