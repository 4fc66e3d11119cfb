#include "acceptance/running.hpp"
#include "support/common/scans.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace thermarover::test {
namespace {

/// A scanner with a camera on it, which takes three images of a wall with a damp patch, each posed in another way.
Json surveyIn(const ScratchFolder& folder) {
    const Pose3 scanner = standpoint(3, 3);
    const Pose3 mount = cameraLooking({0, 0, 0.2}, 0);
    const Camera camera = Camera::ofFieldOfView(60, 160, 120);
    std::string points;
    for (const Offset3& offset : simulatedScan(furnishedRoom(), scanner, {.rays = 200'000}).offsets) {
        points += fmt::format("{}\n", fmt::join(offset, " "));
    }
    folder.write("room.xyz", points);
    folder.write("camera.json", Json{{"fx", camera.fx},
                                     {"fy", camera.fy},
                                     {"cx", camera.cx},
                                     {"cy", camera.cy},
                                     {"T_scanner_camera", toJson(mount)}}
                                    .dump());
    Json survey{{"cloud", "room.xyz"}, {"camera", "camera.json"}, {"scale", 0.01}, {"conditions", {{"inside", 21}}}};
    for (const int angle : {50, 90, 130}) {
        const Pose3 pose = Pose3::about(2, radians(angle)) * mount;
        const auto counts = [](const Point3& point, int) {
            const Box3 dampPatch{{2.5, 5.9, 1}, {3.5, 6.1, 1.8}};
            double kelvin = 273.15 + soundTemperature(point);
            if (dampPatch.contains(point)) {
                kelvin -= 4;
            }
            return 100 * kelvin;
        };
        Json& entry = survey["images"].emplace_back(Json{{"file", fmt::format("{}.png", angle)}});
        writePng(simulatedImage(furnishedRoom(), scanner * pose, {camera}, counts).map([](float count) {
            return static_cast<std::uint16_t>(count);
        }),
                 folder / entry["file"]);
        if (angle == 50) {
            entry["T_cloud_camera"] = toJson(pose);
        } else if (angle == 90) {
            entry["head_angle"] = angle;
        }
    }
    for (const Point3& seen : {Point3{-1, -1, 3}, {1, -0.8, 2.5}, {1, 1, 3}, {-0.7, 0.6, 2}}) {
        const Point3 point = Pose3::about(2, radians(130)) * mount * seen;
        survey["images"][2]["pairs"].push_back(
            {point[0], point[1], point[2], camera.pixelOf(seen).x, camera.pixelOf(seen).y});
    }
    return survey;
}

} // namespace

TEST(CommandLine, GoesFromASurveyFileToAReviewedReport) {
    const ScratchFolder folder;
    const std::string survey = folder.write("survey.json", surveyIn(folder).dump());
    EXPECT_GT(resultOf({"fuse", survey, "-o", folder / "warm.ply"})["with_temperature"].number(), 15'000);
    const auto findings = resultOf({"inspect", folder / "warm.ply", "--inside", "21", "--outside", "1", "--mesh",
                                    folder / "m.glb"})["findings"]
                              .items();
    ASSERT_EQ(findings.size(), 1U);
    EXPECT_NEAR(findings[0]["delta_k"].number(), -4, 0.2);
    EXPECT_NEAR(findings[0]["temperature_factor"].number(), 0.765, 0.01);
    EXPECT_TRUE(readBytes(folder / "m.glb").starts_with("glTF"));

    const std::string project = folder / "p";
    resultOf({"scans", project, "--add", survey});
    resultOf({"inspect", project, "--humidity", "50"});
    resultOf(
        {"findings", project, "--accept", "1", "--note", "1=a=b", "--add", "-1,3,0", "--report", folder / "r.pdf"});
    const auto reviewed = resultOf({"findings", project})["findings"].items();
    ASSERT_EQ(reviewed.size(), 2U);
    EXPECT_EQ(reviewed[0]["note"].text(), "a=b");
    EXPECT_NEAR(reviewed[0]["dew_point_margin_k"].number(), 6.1, 0.2);
    EXPECT_TRUE(readBytes(folder / "r.pdf").starts_with("%PDF"));

    const JsonValue spot =
        resultOf({"measure", folder / "90.png", "--scale", "0.01", "--spot", "80,70"})["measurements"].items().at(0);
    EXPECT_NEAR(spot["mean_c"].number(), soundTemperature({3, 6, 1.47}) - 4, 0.05);
}

TEST(CommandLine, NamesTheModelEndingsOfTheInstalledPlugins) {
    const auto namesEndings = AllOf(HasSubstr(".glb"), HasSubstr(".ply"), HasSubstr(".vtp"));
    EXPECT_THAT(runCli({"inspect", "--help"}).output, namesEndings);

    const Finished refused = runCli({"inspect", "room.ply", "--mesh", "model.doc"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors, namesEndings);
}

TEST(CommandLine, ASurveysFaultsNameTheirPlace) {
    const ScratchFolder folder;
    const Json good = surveyIn(folder);
    for (const auto& [patch, message] : std::vector<std::pair<std::string, std::string>>{
             {R"({"scale": null})", "50.png: the picture holds counts"},
             {R"({"camera": null})", "images[0]: an image with a pose needs a camera"},
             {R"({"camera": {"fx": 500, "fy": 500, "cx": 320, "cy": 240}})", "not one for images of 160 x 120"},
             {R"({"emissivity": 93})", "emissivity is 93"},
             {R"({"images": [{"file": "50.png"}]})", "has no pose"},
             {R"({"images": [{"file": "gone.png"}]})", "gone.png: there is no such file"}}) {
        Json survey = good;
        survey.merge_patch(Json::parse(patch));
        const Finished run = runCli({"fuse", folder.write("survey.json", survey.dump()), "-o", folder / "warm.ply"});
        EXPECT_EQ(run.status, 2);
        EXPECT_THAT(run.errors, HasSubstr(message));
    }
    EXPECT_THAT(runCli({"inspect", folder / "room.xyz"}).errors, HasSubstr("no temperatures"));
}

TEST(CommandLine, CalibratesAsOpenCvDoesOnItsOwnImages) {
    SKIP_WITHOUT_SHARED_DATA();
    std::vector<std::string> arguments{"calibrate", "--chessboard", "9x6", "--pitch", "0.025"};
    for (const char* number : {"01", "02", "03", "04", "05", "07", "08", "09", "11", "12", "13", "14"}) {
        arguments.push_back(sharedData("thermal/opencv_chessboard") / fmt::format("left{}.jpg", number));
    }
    const JsonValue camera = resultOf(arguments);
    EXPECT_NEAR(camera["fx"].number(), 535.9, 5);
    EXPECT_NEAR(camera["cx"].number(), 342.4, 2);
    EXPECT_EQ(camera["views"].number(), 12);
}

} // namespace thermarover::test
