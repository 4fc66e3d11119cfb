#include "camera_file.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/jpeg_segments.hpp"

#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

// DJI's counts are no temperatures, and their curve is not published. So only DJI's own converter can read them.
namespace thermarover::cameras {
namespace {

std::string convertedByDji(const std::filesystem::path& file) {
    constexpr int longestWait = 60'000; // Milliseconds.
    const QString converter = QStandardPaths::findExecutable("dji_irp");
    if (converter.isEmpty()) {
        throw InputError("this is DJI's own thermal format, which only DJI's converter can read",
                         "Put dji_irp of DJI's Thermal SDK on the PATH, or convert it to a TIFF of temperatures.");
    }
    const QTemporaryDir folder;
    const QFileInfo output(folder.filePath("temperatures.raw"));
    QProcess process;
    process.start(converter, {"-s", QFileInfo(file).absoluteFilePath(), "-a", "measure", "-o", output.filePath(),
                              "--measurefmt", "float32"});
    if (!process.waitForFinished(longestWait) || process.exitStatus() != QProcess::NormalExit ||
        process.exitCode() != 0 || !output.exists()) {
        throw InputError("DJI's converter has failed on it", "Check that its version knows this camera.");
    }
    return readBytes(output.filesystemFilePath());
}

} // namespace

CameraImage readDji(const CameraFile& file) {
    const std::string floats = convertedByDji(file.path);
    // The picture may be enlarged, but has the shape of the sensor.
    const std::string frame = joinedSegments(file.content.bytes, jpeg_marker::baselineFrame);
    const auto sideAt = [&](std::size_t at) {
        return decodeNumber(Part{frame}.at(at, 2).bytes.data(), NumberType::UInt16, std::endian::big);
    };
    const std::size_t pixels = floats.size() / sizeof(float);
    const auto width = static_cast<std::size_t>(
        std::lround(std::sqrt(static_cast<double>(pixels) * sideAt(3) / std::max(1.0, sideAt(1)))));
    if (width == 0 || pixels % width != 0) {
        throw InputError("DJI's converter has given a picture of another shape",
                         "Convert it to a TIFF of temperatures.");
    }
    file.account.used("DJI's converter, with the settings that the camera has stored.");
    return {.values = Part{floats}.temperatures(width, pixels / width, NumberType::Float32, {1, 0}), .model = "DJI"};
}

} // namespace thermarover::cameras
