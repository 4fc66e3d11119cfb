#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"

#include <pcl/io/pcd_io.h>
#include <pcl/io/ply_io.h>

#include <cstring>

namespace thermarover::test {
namespace {

PointCloud readCloud(const std::filesystem::path& file) {
    return FormatRegistry::installed().readCloud(file);
}

/// Three points with a colour and a temperature, the second of them missing.
pcl::PCLPointCloud2 pclCloud() {
    const std::vector<float> values{
        1.5F, 2, 3, std::bit_cast<float>(0x00FF8001U), 21.5F, NAN, NAN, NAN, 0, 0, -4, 5.25F, 6, 0, -3};
    pcl::PCLPointCloud2 cloud;
    for (const char* name : {"x", "y", "z", "rgb", "temperature"}) {
        cloud.fields.push_back(
            {name, static_cast<pcl::uindex_t>(4 * cloud.fields.size()), pcl::PCLPointField::FLOAT32, 1});
    }
    cloud.width = 3;
    cloud.height = 1;
    cloud.point_step = 20;
    cloud.row_step = 60;
    cloud.data.resize(60);
    std::memcpy(cloud.data.data(), values.data(), 60);
    return cloud;
}

std::vector<std::filesystem::path> filesWrittenByPcl(const ScratchFolder& folder) {
    std::vector files{folder / "text.pcd", folder / "binary.pcd", folder / "packed.pcd", folder / "text.ply",
                      folder / "binary.ply"};
    pcl::PCDWriter().writeASCII(files[0], pclCloud());
    pcl::PCDWriter().writeBinary(files[1], pclCloud());
    pcl::PCDWriter().writeBinaryCompressed(files[2], pclCloud());
    pcl::PLYWriter().writeASCII(files[3], pclCloud());
    pcl::PLYWriter().writeBinary(files[4], pclCloud());
    return files;
}

const std::string plyStart =
    "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nend_header\n";

} // namespace

TEST(CloudFormats, ReadWhatPclWrites) {
    const ScratchFolder folder;
    for (const auto& file : filesWrittenByPcl(folder)) {
        SCOPED_TRACE(file);
        const PointCloud cloud = readCloud(file);
        EXPECT_THAT(cloud.offsets, ElementsAre(Offset3{1.5, 2, 3}, Offset3{-4, 5.25, 6}));
        EXPECT_THAT(cloud.colours, ElementsAre(Rgb{255, 128, 1}, Rgb{0, 0, 0}));
        EXPECT_THAT(cloud.fields, ElementsAre(ScalarField{"temperature", {21.5, -3}}));
    }
}

TEST(CloudFormats, PclReadsWhatWeWrite) {
    const ScratchFolder folder;
    FormatRegistry::installed().writeCloud({.offsets = {{1, 2, 3}, {4, 5, 6.5}}, .fields = {{"heat", {7, 8}}}},
                                           folder / "a.ply");
    pcl::PCLPointCloud2 cloud;
    ASSERT_EQ(pcl::PLYReader().read(folder / "a.ply", cloud), 0);
    std::vector<float> values(cloud.data.size() / 4);
    std::memcpy(values.data(), cloud.data.data(), cloud.data.size());
    EXPECT_THAT(values, ElementsAre(1, 2, 3, 7, 4, 5, 6.5, 8));
}

TEST(CloudFormats, TextMayHaveWindowsLineEndsAndDecimalCommas) {
    const ScratchFolder folder;
    EXPECT_THAT(readCloud(folder.write("a.PLY", "\xEF\xBB\xBF" + plyStart + "1,5\t2 3\r\n\r\n4 5 6")).offsets,
                ElementsAre(Offset3{1.5, 2, 3}, Offset3{4, 5, 6}));
}

TEST(CloudFormats, FaultsNameTheirCause) {
    const ScratchFolder folder;
    const auto fault = [&](const char* name, const std::string& bytes) {
        return errorOf([&] { readCloud(folder.write(name, bytes)); });
    };
    EXPECT_THAT(fault("a.ply", plyStart + "1.000 2.000 3.000\n4 5"), HasSubstr("a.ply: the file is cut short"));
    EXPECT_THAT(fault("a.ply", plyStart + "1 2 3\n4 five 6\n"), HasSubstr("line 9: \"five\" is not a number"));
    EXPECT_THAT(fault("a.ply", plyStart + "1 2 3\n4 5 6\n7 8 9\n"), HasSubstr("more lines than the header"));
    EXPECT_THAT(fault("a.pcd", "FIELDS x y z\nPOINTS 4000000000\nDATA binary\n123456789012"),
                HasSubstr("promises 4000000000 points"));
    EXPECT_THAT(fault("a.pcd", "FIELDS x y\nPOINTS 1\nDATA ascii\n1 2\n"), HasSubstr("no z coordinate"));
    EXPECT_THAT(fault("a.doc", "text"), HasSubstr("PCD point cloud (.pcd)"));
}

TEST(CloudFormats, SurviveDamage) {
    const ScratchFolder folder;
    for (const auto& file : filesWrittenByPcl(folder)) {
        feedDamagedCopies(readBytes(file, 900), file.filename(), readCloud);
    }
}

TEST(CloudFormats, AgreeWithOpen3dOnOtherPeoplesFiles) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::string table = readText(sharedData("scans/expected.csv"));
    int compared = 0;
    for (const std::string_view line : splitAt(table, '\n')) {
        const auto cells = splitAt(line, ',');
        if (cells.size() != 3 || FormatRegistry::installed().find(cells[0], FileKind::Cloud) == nullptr) {
            continue;
        }
        SCOPED_TRACE(line);
        const PointCloud cloud = readCloud(sharedData("scans") / cells[0]);
        EXPECT_EQ(cloud.size(), parseNumber(cells[1]));
        const Box3 box = boundsOf(cloud);
        for (int axis = 0; axis < 3; ++axis) {
            EXPECT_NEAR(box.min[axis] / cloud.sourceUnit[axis], *parseNumber(splitWords(cells[2])[axis]), 0.001);
            EXPECT_NEAR(box.max[axis] / cloud.sourceUnit[axis], *parseNumber(splitWords(cells[2])[axis + 3]), 0.001);
        }
        ++compared;
    }
    EXPECT_GT(compared, 5);
}

} // namespace thermarover::test
