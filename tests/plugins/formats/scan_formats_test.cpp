#include "support/common/files.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/extension/helper_program.hpp"

#include <pcl/io/pcd_io.h>
#include <vtkFloatArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataWriter.h>

#include <cstring>

namespace thermarover::test {
namespace {

PointCloud readScan(const std::filesystem::path& file) {
    return FormatRegistry::installed().readCloud(file);
}

PointCloud scanOf(const std::string& name, const std::string& bytes) {
    return readScan(ScratchFolder().write(name, bytes));
}

auto isAt(const Point3& wanted) {
    return testing::Pointwise(testing::DoubleNear(5e-4), wanted);
}

const std::string ptsText = "2\n1 2 3 -500 255 0 0\n4 5 6 100 0 0 255\n";
/// Turned a quarter about z and moved to 10, 20, 30. Its second cell has no return.
const std::string ptxText =
    "1\n2\n10 20 30\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n1 2 3 0.5\n0 0 0 0.5\n";

/// LAS 1.4, point format 6, with one point and a temperature in hundredths as an extra.
std::string lasFile() {
    std::string bytes(375 + 54 + 192 + 32, '\0');
    const auto put = [&](std::size_t at, const auto& value) { std::memcpy(&bytes[at], &value, sizeof value); };
    put(0, "LASF");
    put(24, std::array<std::uint8_t, 2>{1, 4});
    put(94, std::uint16_t{375});
    put(96, std::array<std::uint32_t, 2>{375 + 54 + 192, 1});
    put(104, std::uint8_t{6});
    put(105, std::uint16_t{32});
    put(131, std::array{0.001, 0.001, 0.001, 500'000.0, 5'400'000.0, 0.0});
    put(247, std::uint64_t{1});
    put(375 + 2, "LASF_Spec");
    put(375 + 18, std::array<std::uint16_t, 2>{4, 192});
    put(429 + 2, std::array<std::uint8_t, 2>{4, 8});
    put(429 + 4, "temperature");
    put(429 + 112, 0.01);
    put(621, std::array<std::int32_t, 3>{1234, 5678, 301'001});
    put(621 + 30, std::int16_t{-250});
    return bytes;
}

template <typename Value>
std::string withValue(std::string bytes, std::size_t at, const Value& value) {
    std::memcpy(&bytes[at], &value, sizeof value);
    return bytes;
}

/// With a record of its reference system after the points.
std::string lasIn(std::uint16_t id, const std::string& content, const std::string& las = lasFile()) {
    const std::string header = withValue(withValue(std::string(60, '\0'), 2, "LASF_Projection"), 18, id);
    return withValue(withValue(las, 235, std::uint64_t{las.size()}), 243, 1) +
           withValue(header, 20, std::uint64_t{content.size()}) + content;
}

std::string lasWithKeys(const std::map<std::uint16_t, std::uint16_t>& keys, const std::string& las = lasFile()) {
    std::string content(8, '\0');
    for (const auto& [key, value] : keys) {
        content += withValue(std::string(8, '\0'), 0, std::array<std::uint16_t, 4>{key, 0, 1, value});
    }
    return lasIn(34735, content, las);
}

const std::string inFeet =
    R"(LOCAL_CS["Site",LOCAL_DATUM["Site",0],UNIT["foot",0.3048],AXIS["X",EAST],AXIS["Y",NORTH]])";

std::string writtenByVtk(int type, int version) {
    vtkNew<vtkPoints> points;
    vtkNew<vtkFloatArray> heat;
    vtkNew<vtkFloatArray> other;
    heat->SetName("wall heat");
    other->SetName("other");
    for (const float step : {0.0F, 1.0F, 2.0F}) {
        points->InsertNextPoint(1.5 + step, step * step, 3);
        heat->InsertNextValue(20 + step);
        other->InsertNextValue(-step - 1);
    }
    vtkNew<vtkCellArray> faces;
    faces->InsertNextCell({0, 1, 2});
    vtkNew<vtkPolyData> data;
    data->SetPoints(points);
    data->SetPolys(faces);
    data->GetPointData()->SetScalars(heat);
    data->GetPointData()->AddArray(other);
    vtkNew<vtkPolyDataWriter> writer;
    writer->SetInputData(data);
    writer->SetFileType(type);
    writer->SetFileVersion(version);
    writer->WriteToOutputStringOn();
    writer->Write();
    return writer->GetOutputStdString();
}

} // namespace

TEST(ScanFormats, PointListsAreReadHoweverTheyWereSaved) {
    for (const char* text :
         {"500001.234 5400005.678 3 21.5\n", "# by hand\r\n500001,234\t5400005,678\t3\t21,5\r\n\r\n",
          "X;Y;Z;Heat\n500001,234;5400005,678;3;21,5\n", "//X,Y,Z,Heat\n1\n500001.234,5400005.678,3,21.5",
          "May\nHeat,Name,Northing,Easting,Elevation (cm)\n21.5,\"a, b\",5400005.678,500001.234,300\n",
          "nan, nan, nan, 0\n5.00001234e5, 5400005.678, 3, 21.5\n"}) {
        SCOPED_TRACE(text);
        const PointCloud cloud = scanOf("a.csv", text);
        ASSERT_EQ(cloud.size(), 1U);
        EXPECT_THAT(cloud.position(0), isAt({500'001.234, 5'400'005.678, 3}));
        EXPECT_THAT(cloud.fields.at(0).values, ElementsAre(21.5));
    }
}

TEST(ScanFormats, PtsKeepsIntensityAndColour) {
    const PointCloud cloud = scanOf("a.pts", ptsText);
    EXPECT_THAT(cloud.fields, ElementsAre(ScalarField{"intensity", {-500, 100}}));
    EXPECT_THAT(cloud.colours, ElementsAre(Rgb{255, 0, 0}, Rgb{0, 0, 255}));
}

TEST(ScanFormats, PtxIsMovedByItsPoseAndHasNoEmptyCells) {
    const PointCloud cloud = scanOf("a.ptx", ptxText);
    ASSERT_EQ(cloud.size(), 1U);
    EXPECT_THAT(cloud.position(0), isAt({8, 21, 33}));
    EXPECT_EQ(cloud.viewpoint, (Point3{10, 20, 30}));
}

TEST(ScanFormats, LasKeepsMillimetresAndExtraBytes) {
    const PointCloud cloud = scanOf("a.las", lasFile());
    EXPECT_THAT(cloud.position(0), isAt({500'001.234, 5'400'005.678, 301.001}));
    EXPECT_THAT(cloud.findField("temperature")->values, ElementsAre(-2.5));
}

TEST(ScanFormats, LasBecomesMetresByItsReferenceSystem) {
    constexpr double foot = 0.3048;
    constexpr double surveyFoot = 1200.0 / 3937;
    const std::string heightsInMetres =
        "COMPD_CS[\"Both\"," + inFeet + R"(,VERT_CS["H",VERT_DATUM["H",2005],UNIT["metre",1],AXIS["Up",UP]]])";
    for (const auto& [bytes, across, up] : std::vector<std::tuple<std::string, double, double>>{
             {lasIn(2112, inFeet), foot, foot},
             {lasIn(2112, heightsInMetres), foot, 1},
             {lasIn(2112, "no system"), 1, 1},
             {lasWithKeys({{3072, 2263}}), surveyFoot, surveyFoot}, // New York, Long Island.
             {lasWithKeys({{3072, 32632}}), 1, 1},                  // UTM.
             {lasWithKeys({{3072, 32118}, {3076, 9002}}), foot, foot},
             {lasWithKeys({{3076, 9001}, {4099, 9003}}), 1, surveyFoot},
             {lasWithKeys({{1024, 2}}), 1, 1}}) { // Degrees in name only.
        EXPECT_THAT(scanOf("a.las", bytes).position(0),
                    isAt({across * 500'001.234, across * 5'400'005.678, up * 301.001}))
            << across << " " << up;
    }
}

TEST(ScanFormats, LasInDegreesBecomesMetresAtItsLatitude) {
    const std::string las = withValue(withValue(lasFile(), 131, std::array{1e-8, 1e-8, 0.001, 9.0, 45.0}), 195, 45.0);
    const PointCloud cloud = scanOf("a.las", lasWithKeys({{1024, 2}}, las));
    EXPECT_NEAR(cloud.sourceUnit[0], 78'847, 1);
    EXPECT_NEAR(cloud.sourceUnit[1], 111'132, 1);
    EXPECT_NEAR(cloud.position(0)[1] - 45 * cloud.sourceUnit[1], 6.310, 0.001);
    EXPECT_NEAR(cloud.position(0)[2], 301.001, 0.001);
}

TEST(ScanFormats, ALasOfGlobalMapperIsInSurveyFeet) {
    SKIP_WITHOUT_SHARED_DATA();
    EXPECT_THAT(boundsOf(readScan(sharedData("scans/formats/las/test1_4.las"))).max,
                testing::Pointwise(testing::DoubleNear(0.001), Point3{516'496.727, 553'669.691, 1706.600}));
}

TEST(ScanFormats, BeamsThatMetNothingAreNoWall) {
    SKIP_WITHOUT_SHARED_DATA();
    const auto file = sharedData("scans/3dtk/scan000.3d");
    Account account;
    const PointCloud real = FormatRegistry::installed().readCloud(file, account);
    EXPECT_NEAR(static_cast<double>(real.skipped.size()), 1450, 50);
    EXPECT_EQ(real.size() + real.skipped.size(), 81'360U);
    EXPECT_THAT(account.warnings(), ElementsAre(HasSubstr("32.8 m from the scanner")));
    Account keeping(Account::Answers{{choice_key::noReturns, "keep"}});
    EXPECT_EQ(FormatRegistry::installed().readCloud(file, keeping).size(), 81'360U);
}

TEST(ScanFormats, A3dtkScanBecomesRightHandedMetresAtItsPose) {
    const ScratchFolder folder;
    const auto file = folder.write("scan000.3d", "100 200 300 0.5 1 2 3 21.5\n");
    EXPECT_THAT(readScan(file).position(0), isAt({3, -1, 2}));
    EXPECT_THAT(readScan(file).findField("temperature")->values, ElementsAre(21.5));
    folder.write("scan000.pose", "0 0 1000\n0 90 0\n");
    EXPECT_THAT(readScan(file).position(0), isAt({9, -3, 2})) << "turned to the right, 10 m ahead";
}

TEST(ScanFormats, ReadWhatVtkWrites) {
    for (const auto& [type, version] :
         {std::pair(VTK_ASCII, 42), {VTK_BINARY, 42}, {VTK_ASCII, 51}, {VTK_BINARY, 51}}) {
        const PointCloud cloud = scanOf("a.vtk", writtenByVtk(type, version));
        EXPECT_THAT(cloud.offsets, ElementsAre(Offset3{1.5, 0, 3}, Offset3{2.5, 1, 3}, Offset3{3.5, 4, 3}));
        EXPECT_THAT(cloud.fields,
                    ElementsAre(ScalarField{"wall heat", {20, 21, 22}}, ScalarField{"other", {-1, -2, -3}}));
        EXPECT_THAT(cloud.faces, ElementsAre(Triangle{0, 1, 2}));
    }
}

TEST(ScanFormats, WhatWeWriteComesBackWholeAndPclReadsOurPcd) {
    const ScratchFolder folder;
    const PointCloud cloud{.origin = {500'000, 5'400'000, 0},
                           .offsets = {{1.25, 2, 3}},
                           .fields = {{"heat", {7}}},
                           .colours = {{1, 2, 3}}};
    for (const char* name : {"a.ply", "a.pcd"}) {
        FormatRegistry::installed().writeCloud(cloud, folder / name);
        const PointCloud read = readScan(folder / name);
        EXPECT_EQ(read.position(0), cloud.position(0));
        EXPECT_EQ(std::tie(read.fields, read.colours), std::tie(cloud.fields, cloud.colours));
    }
    pcl::PCLPointCloud2 theirs;
    ASSERT_EQ(pcl::PCDReader().read(folder / "a.pcd", theirs), 0);
    EXPECT_EQ(theirs.at<double>(0, theirs.fields.at(1).offset), 5'400'002);
}

TEST(ScanFormats, FaultsNameTheirCauseAndRemedy) {
    const auto fault = [](const char* name, const std::string& bytes) { return errorOf([&] { scanOf(name, bytes); }); };
    EXPECT_THAT(fault("a.laz", lasFile().replace(104, 1, "\x86")), HasSubstr("PDAL"));
    EXPECT_THAT(fault("a.las", lasFile().replace(251, 1, "\1")), HasSubstr("promises 4294967297 points"));
    EXPECT_THAT(fault("a.pts", "4000000000\n1 2 3\n"), HasSubstr("promises 4000000000 points"));
    EXPECT_THAT(fault("a.vtk", "# vtk DataFile Version 3.0\na\nBINARY\nDATASET POLYDATA\nPOINTS 4000000000 float\n1"),
                HasSubstr("cut short"));
    EXPECT_THAT(fault("a.xyz", "1 2 3\n4 5\n"), HasSubstr("line 2"));
}

TEST(ScanFormats, LazIsWhatItsLasIs) {
    SKIP_WITHOUT_SHARED_DATA();
    if (!findProgram("pdal")) {
        GTEST_SKIP() << "PDAL is not installed";
    }
    const PointCloud plain = readScan(sharedData("scans/laz/point-time-color.las"));
    const PointCloud packed = scanOf("[a]*#.laz", readBytes(sharedData("scans/laz/point-time-color.laz")));
    EXPECT_EQ(std::tie(packed.origin, packed.offsets, packed.colours, packed.fields),
              std::tie(plain.origin, plain.offsets, plain.colours, plain.fields));
}

TEST(ScanFormats, SurviveDamage) {
    for (const auto& [name, bytes] :
         std::vector<std::pair<std::string, std::string>>{{"a.csv", "x;y;z;t\n1,5;2;3;4\n5;6;7;8\n"},
                                                          {"a.pts", ptsText},
                                                          {"a.ptx", ptxText},
                                                          {"a.las", lasWithKeys({{3076, 9002}})},
                                                          {"b.las", lasIn(2112, inFeet)},
                                                          {"a.3d", "1 x 2\n1 2 3 4\n5 6 7 8\n"},
                                                          {"a.vtk", writtenByVtk(VTK_ASCII, 42)},
                                                          {"b.vtk", writtenByVtk(VTK_BINARY, 51)}}) {
        feedDamagedCopies(bytes, name, readScan);
    }
}

} // namespace thermarover::test
