#include "support/common/files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <charls/charls.h>
#include <tiffio.h>
#include <vtkCellArray.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkGLTFReader.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkXMLPolyDataReader.h>

#include <cstring>

namespace thermarover::test {
namespace {

CameraImage readImage(const std::filesystem::path& file, const ThermogramOptions& options = {}) {
    Warnings warnings;
    return FormatRegistry::installed().readThermogram(file, options, warnings);
}

std::vector<float> celsiusIn(const std::filesystem::path& file, const ThermogramOptions& options = {}) {
    const CameraImage image = readImage(file, options);
    const Grid<float> values = temperaturesOf(image, image.radiometry);
    return {values.values().begin(), values.values().end()};
}

auto areNear(const std::vector<float>& wanted, float tolerance = 0.02F) {
    return testing::Pointwise(testing::NanSensitiveFloatNear(tolerance), wanted);
}

/// A little-endian FFF frame of two by two pixels. The last two spell the signature.
std::string flirFrame(double celsius) {
    constexpr std::size_t raw = 0x80;
    constexpr std::size_t info = 0xA8;
    const SensorCurve curve{.r2 = 0.01};
    std::string bytes(info + 0x310, '\0');
    const auto put = [&](std::size_t at, const auto& value) { std::memcpy(&bytes[at], &value, sizeof value); };
    put(0, "FFF");
    put(0x14, std::array<std::uint32_t, 3>{100, 0x40, 2});
    put(0x40, std::array<std::uint32_t, 5>{1, 0, 0, raw, 0x28});
    put(0x60, std::array<std::uint32_t, 5>{0x20, 0, 0, info, 0x310});
    put(raw, std::array<std::uint16_t, 3>{2, 2, 2});
    put(raw + 0x20, static_cast<std::uint16_t>(std::lround(signalOf(celsius, curve, {.emissivity = 0.9}))));
    put(raw + 0x24, "FFF");
    put(info, std::uint16_t{2});
    put(info + 0x20, std::array{0.9F, 0.0F, 293.15F, 293.15F, 293.15F, 1.0F, 0.0F, 0.5F});
    put(info + 0x58, std::array{17000.0F, 1440.0F, 1.0F});
    put(info + 0xD4, "Test");
    put(info + 0x30C, 0.01F);
    return bytes;
}

TEST(Flir, FramesInJpegLsGiveWhatPlainOnesDo) {
    const ScratchFolder folder;
    std::string frame = flirFrame(31.5);
    std::vector<std::uint8_t> counts;
    for (int pixel = 0; pixel < 16 * 16; ++pixel) {
        counts.insert(counts.end(), &frame[0xA0], &frame[0xA2]);
    }
    const auto packed = charls::jpegls_encoder::encode(counts, {16, 16, 16, 1});
    std::string raw("\2\0\x10\0\x10\0", 6);
    raw.resize(0x20);
    raw.append(packed.begin(), packed.end());
    const std::array<std::uint32_t, 2> place{static_cast<std::uint32_t>(frame.size()),
                                             static_cast<std::uint32_t>(raw.size())};
    std::memcpy(&frame[0x4C], place.data(), sizeof place);
    EXPECT_THAT(celsiusIn(folder.write("frames.csq", frame + raw)), areNear(std::vector(256, 31.5F)));
}

std::string flirJpeg(const std::string& frame) {
    std::string bytes = "\xFF\xD8";
    for (std::size_t start = 0; start < frame.size(); start += 200) {
        const std::string part = frame.substr(start, 200);
        bytes +=
            std::string("\xFF\xE1\0", 3) + static_cast<char>(part.size() + 10) + std::string("FLIR\0\1\0\0", 8) + part;
    }
    return bytes + "\xFF\xDA\xFF\xD9";
}

/// Two compressed pages of 20 by 18 floats in tiles, each pixel its column plus a hundred times its page.
std::filesystem::path tiledTiff(const ScratchFolder& folder) {
    TIFF* tiff = TIFFOpen((folder / "a.tif").c_str(), "wb");
    for (int page = 0; page < 2; ++page) {
        for (const auto& [tag, value] : {std::pair(TIFFTAG_IMAGEWIDTH, 20),
                                         {TIFFTAG_IMAGELENGTH, 18},
                                         {TIFFTAG_BITSPERSAMPLE, 32},
                                         {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                                         {TIFFTAG_TILEWIDTH, 16},
                                         {TIFFTAG_TILELENGTH, 16},
                                         {TIFFTAG_COMPRESSION, COMPRESSION_LZW},
                                         {TIFFTAG_PHOTOMETRIC, 1}}) {
            TIFFSetField(tiff, tag, value);
        }
        for (int tile = 0; tile < 4; ++tile) {
            std::array<float, 256> values{};
            std::generate(values.begin(), values.end(),
                          [&, at = 0]() mutable { return static_cast<float>(at++ % 16 + tile % 2 * 16 + 100 * page); });
            TIFFWriteEncodedTile(tiff, tile, values.data(), sizeof values);
        }
        TIFFWriteDirectory(tiff);
    }
    TIFFClose(tiff);
    return folder / "a.tif";
}

const PointCloud warmTriangle{.origin = {500'000, 0, 0},
                              .offsets = {{0, 0, 0}, {1, 0, 0}, {0, 2, 3}},
                              .fields = {{"temperature", {20, 21, NAN}}, {"<a&b>", {1, 2, 3}}},
                              .colours = {{188, 0, 0}, {0, 0, 0}, {0, 0, 0}},
                              .faces = {{0, 1, 2}}};

} // namespace

TEST(ThermalFormats, FlirFramesAreReadBareInAJpegAndInASequence) {
    const ScratchFolder folder;
    EXPECT_NEAR(celsiusIn(folder.write("a.fff", flirFrame(30)))[0], 30, 0.01);
    EXPECT_NEAR(celsiusIn(folder.write("a.JPG", flirJpeg(flirFrame(31))))[0], 31, 0.01);
    const auto sequence =
        folder.write("a.seq", flirFrame(30) + "padding" + flirFrame(32) + flirFrame(34).substr(0, 200));
    Warnings warnings;
    EXPECT_EQ(FormatRegistry::installed().readThermogram(sequence, {}, warnings).frames, 2);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("after frame 2")));
    EXPECT_NEAR(celsiusIn(sequence, {.frame = 2})[0], 32, 0.01);
    EXPECT_THAT(errorOf([&] { readImage(sequence, {.frame = 3}); }), HasSubstr("has 2 frames"));
}

TEST(ThermalFormats, AgreeWithFlirToolsOnEveryPixel) {
    SKIP_WITHOUT_SHARED_DATA();
    int compared = 0;
    for (const auto& entry : std::filesystem::directory_iterator(sharedData("thermal/flir_tools_csv"))) {
        const std::vector<float> theirs = celsiusIn(entry.path(), {.scale = TemperatureScale{1, 0}});
        const std::vector<float> ours =
            celsiusIn(sharedData("thermal/flir_jpeg") / entry.path().filename().replace_extension(".jpg"));
        ASSERT_EQ(ours.size(), theirs.size());
        EXPECT_TRUE(std::equal(ours.begin(), ours.end(), theirs.begin(), [](float a, float b) {
            return b <= -40 || std::abs(a - b) < 0.001;
        })) << entry;
        ++compared;
    }
    EXPECT_GT(compared, 5);
}

TEST(ThermalFormats, TiffsAreReadInTilesAndPages) {
    const ScratchFolder folder;
    const CameraImage image = readImage(tiledTiff(folder), {.frame = 2});
    EXPECT_EQ(std::tuple(image.width(), image.height(), image.frames), std::tuple(20, 18, 2));
    EXPECT_EQ(image.values(19, 17), 119);
}

TEST(ThermalFormats, CountsNeedTheirScaleAndColoursAreRefused) {
    const ScratchFolder folder;
    writePng(Grid<std::uint16_t>(1, 1, 7330), folder / "counts.png");
    writePng(ColourImage(4, 4, {250, 120, 0}), folder / "iron.png");
    EXPECT_THAT(errorOf<ScaleInDoubt>([&] { readImage(folder / "counts.png"); }), HasSubstr("counts.png"));
    EXPECT_THAT(celsiusIn(folder / "counts.png", {.scale = TemperatureScale{0.04}}), areNear({20.05F}));
    EXPECT_THAT(errorOf([&] { readImage(folder / "iron.png", {.scale = TemperatureScale{}}); }),
                HasSubstr("no radiometric data"));
    EXPECT_THAT(errorOf([&] { readImage(folder.write("a.jpg", flirJpeg(""))); }), HasSubstr("no radiometric data"));
    EXPECT_TRUE(FormatRegistry::installed().isThermogram(folder / "counts.png"));
    EXPECT_FALSE(FormatRegistry::installed().isThermogram(folder / "iron.png"));
}

TEST(ThermalFormats, TablesAreReadHoweverTheyWereSaved) {
    const ScratchFolder folder;
    for (const char* text :
         {"20.5,21,22\n23,nan,25\n", "20,5;21;22;\r\n23;;25;\r\n\r\n", "20.5\t21\t22\r23\tNaN\t25",
          " 20.5  21  22\n 23  nan  25\n", "File:,C:\\a.jpg\n\nFrame 1,20.5,21,22\n,23,,25\nFrame 2,1,2,3\n,4,5,6\n",
          "\"20,5\",\"21\",\"22\"\n\"23\",\"\",\"25\"\n", "Temperature (°F)\n68.9,69.8,71.6\n73.4,,77\n",
          "Unit: Kelvin\n293.65, 294.15, 295.15\n296.15, , 298.15\n"}) {
        EXPECT_THAT(celsiusIn(folder.write("a.csv", text)), areNear({20.5, 21, 22, 23, NAN, 25})) << text;
    }
    EXPECT_THAT(errorOf([&] { readImage(folder.write("a.csv", "1,2,3\n4,5\n")); }), HasSubstr("line 2"));
    EXPECT_THAT(errorOf([&] { readImage(folder.write("a.csv", "#N/A,2,3\n4,5,6\n")); }), HasSubstr("line 1"));
    EXPECT_THAT(celsiusIn(folder.write("a.csv", ",2,3\n4,5,6\n")), areNear({NAN, 2, 3, 4, 5, 6}));
    EXPECT_THAT(errorOf<ScaleInDoubt>([&] { readImage(folder.write("a.csv", "293,294\n295,296\n")); }),
                HasSubstr("in doubt"));
}

TEST(ThermalFormats, TheNumbersOfATablesRowsAndColumnsAreNoTemperatures) {
    std::string text;
    for (int column = 0; column < 32; ++column) {
        text += "," + std::to_string(column);
    }
    for (int row = 0; row < 24; ++row) {
        text += "\n" + std::to_string(row);
        for (int column = 0; column < 32; ++column) {
            text += ",21.5";
        }
    }
    const ScratchFolder folder;
    EXPECT_THAT(celsiusIn(folder.write("a.csv", text)), areNear(std::vector(768, 21.5F)));
    EXPECT_TRUE(FormatRegistry::installed().isThermogram(folder / "a.csv"));
}

TEST(ThermalFormats, SurviveDamage) {
    const ScratchFolder folder;
    for (const auto& [name, bytes] :
         std::vector<std::pair<std::string, std::string>>{{"a.seq", flirFrame(30) + flirFrame(31)},
                                                          {"a.jpg", flirJpeg(flirFrame(30))},
                                                          {"a.tif", readBytes(tiledTiff(folder))},
                                                          {"a.csv", "Title\nFrame 1;1,5;2\n;3;4\n"}}) {
        feedDamagedCopies(bytes, name, [](const std::filesystem::path& file) { celsiusIn(file); });
    }
}

TEST(ModelFormats, VtkReadsOurVtp) {
    const ScratchFolder folder;
    FormatRegistry::installed().writeCloud(warmTriangle, folder / "a.vtp");
    vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName((folder / "a.vtp").c_str());
    reader->Update();
    vtkPolyData* data = reader->GetOutput();
    ASSERT_EQ(data->GetNumberOfPolys(), 1);
    EXPECT_THAT(std::vector(data->GetPoint(2), data->GetPoint(2) + 3), ElementsAre(500'000, 2, 3));
    EXPECT_EQ(data->GetPointData()->GetScalars()->GetTuple1(1), 21);
    EXPECT_EQ(data->GetPointData()->GetArray("<a&b>")->GetTuple1(2), 3);
}

TEST(ModelFormats, PointsWithoutFacesAreOneCellOfAVtp) {
    const ScratchFolder folder;
    PointCloud points = warmTriangle;
    points.faces.clear();
    FormatRegistry::installed().writeCloud(points, folder / "a.vtp");
    vtkNew<vtkXMLPolyDataReader> reader;
    reader->SetFileName((folder / "a.vtp").c_str());
    reader->Update();
    vtkPolyData* data = reader->GetOutput();
    ASSERT_EQ(data->GetNumberOfVerts(), 1);
    EXPECT_EQ(data->GetVerts()->GetCellSize(0), 3);
    EXPECT_EQ(data->GetPointData()->GetArray("RGB")->GetComponent(0, 0), 188);
}

TEST(ModelFormats, VtkReadsOurGltfWithYUpAndLinearColours) {
    const ScratchFolder folder;
    for (const char* name : {"a.glb", "a.gltf"}) {
        FormatRegistry::installed().writeCloud(warmTriangle, folder / name);
        vtkNew<vtkGLTFReader> reader;
        reader->SetFileName((folder / name).c_str());
        reader->Update();
        const auto parts = vtk::TakeSmartPointer(reader->GetOutput()->NewTreeIterator());
        parts->InitTraversal();
        vtkPolyData* data = vtkPolyData::SafeDownCast(parts->GetCurrentDataObject());
        ASSERT_TRUE(data != nullptr && data->GetNumberOfPolys() == 1) << name;
        EXPECT_THAT(std::vector(data->GetPoint(2), data->GetPoint(2) + 3), ElementsAre(500'000, 3, -2));
        EXPECT_NEAR(data->GetPointData()->GetArray("COLOR_0")->GetComponent(0, 0), 0.5, 0.01);
        EXPECT_EQ(data->GetPointData()->GetArray("_TEMPERATURE")->GetTuple1(1), 21);
    }
}

} // namespace thermarover::test
