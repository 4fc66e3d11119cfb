#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/yaml/yaml_value.hpp"

#include <apriltag/apriltag.h>
#include <apriltag/tag36h11.h>
#include <apriltag/tagStandard41h12.h>

#include <QPdfDocument>

namespace thermarover::test {
namespace {

/// The number of each tag in a PDF, with the mean length of its sides in metres on paper.
std::multimap<int, double> tagsIn(const std::filesystem::path& file, apriltag_family_t* family) {
    constexpr double pixelsPerPoint = 1;
    QPdfDocument document(nullptr);
    document.load(QString::fromStdString(file));
    apriltag_detector_t* detector = apriltag_detector_create();
    apriltag_detector_add_family_bits(detector, family, 0);
    std::multimap<int, double> tags;
    for (int page = 0; page < document.pageCount(); ++page) {
        Grid<std::uint8_t> grey =
            greyOf(document.render(page, (document.pagePointSize(page) * pixelsPerPoint).toSize())).onWhite();
        image_u8_t image{grey.width(), grey.height(), grey.width(), grey.values().data()};
        zarray_t* found = apriltag_detector_detect(detector, &image);
        for (int index = 0; index < zarray_size(found); ++index) {
            apriltag_detection_t* tag = nullptr;
            zarray_get(found, index, static_cast<void*>(&tag));
            Polyline corners;
            for (int corner = 0; corner <= 4; ++corner) {
                corners.push_back({tag->p[corner % 4][0], tag->p[corner % 4][1]});
            }
            tags.emplace(tag->id, lengthOf(corners) / 4 / pixelsPerPoint * 0.0254 / 72);
        }
        apriltag_detections_destroy(found);
    }
    apriltag_detector_destroy(detector);
    return tags;
}

} // namespace

TEST(Exports, LibapriltagReadsEveryPrintedMarkerAtItsSize) {
    const ScratchFolder folder;
    Project project = makeSampleProject();
    using Family = std::unique_ptr<apriltag_family_t, void (*)(apriltag_family_t*)>;
    const auto expectPrinted = [&](const Family& family) {
        exportProject(project, "marker-sheets", folder / "markers.pdf");
        const auto tags = tagsIn(folder / "markers.pdf", family.get());
        EXPECT_EQ(tags.size(), project.markers.markers.size());
        for (const Marker& marker : project.markers.markers) {
            ASSERT_EQ(tags.count(marker.id), 1U) << marker.id;
            EXPECT_NEAR(tags.find(marker.id)->second, project.markerOptions.size, 0.0006);
        }
    };
    expectPrinted({tag36h11_create(), tag36h11_destroy});
    project = officeProject();
    project.markerOptions = {.family = TagFamily::Standard41h12, .size = 0.12};
    Warnings warnings;
    project.markers = neededMarkers(project, warnings);
    expectPrinted({tagStandard41h12_create(), tagStandard41h12_destroy});
}

TEST(Exports, MapAndRouteGraphReadBackAsTheyWere) {
    const ScratchFolder folder;
    Project project = officeProject();
    project.network.edges[0].oneWay = true;
    project.network.edges[0].attributes[lane_attribute::speedLimit] = 1;
    addMark(project, "", {PlanMark::Kind::KeepOut, {{1.5, 5}, {2.5, 5}, {2.5, 6}}});
    exportProject(project, "ros-map", folder / "map.yaml");
    const FloorPlan map = *openPlan(folder / "map.yaml").floors[0].plan;
    EXPECT_EQ(map.shades.map([](auto grey) -> int { return shade::isFree(grey); }),
              markedPlan(project.floors[0])->shades.map([](auto grey) -> int { return shade::isFree(grey); }));
    EXPECT_FALSE(map.isFree({2.3, 5.2}));

    exportProject(project, "nav2", folder / "graph.geojson");
    const Network graph = openPlan(folder / "graph.geojson").network;
    ASSERT_EQ(graph.edges.size(), project.network.edges.size());
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
        const Edge& own = project.network.edges[edge];
        EXPECT_EQ(std::tie(graph.edges[edge].path, graph.edges[edge].oneWay, graph.edges[edge].kind,
                           graph.edges[edge].attributes),
                  std::tie(own.path, own.oneWay, own.kind, own.attributes));
    }
}

TEST(Exports, TheRmfGraphMeetsTheRulesOfItsReader) {
    const ScratchFolder folder;
    Project project = makeSampleProject();
    renameNode(project.network, "Studio", "Kitchen");
    EXPECT_THAT(exportProject(project, "rmf", folder / "nav.yaml").warnings, ElementsAre(HasSubstr("1 lane left out")));
    const YamlValue graph = YamlValue::read(folder / "nav.yaml");
    std::set<std::string> names;
    Polyline liftStops;
    for (const auto& [name, level] : graph["levels"].members()) {
        for (const YamlValue& vertex : level["vertices"].items()) {
            const auto parts = vertex.items();
            EXPECT_TRUE(parts[2]["name"].text().empty() || names.insert(parts[2]["name"].text()).second);
            if (parts[2].find("lift")) {
                liftStops.push_back({parts[0].number(), parts[1].number()});
            }
        }
        for (const YamlValue& lane : level["lanes"].items()) {
            EXPECT_LT(lane.items()[1].number(), level["vertices"].items().size());
            const auto door = lane.items()[2].find("door_name");
            EXPECT_TRUE(!door || graph["doors"].find(door->text()));
        }
    }
    ASSERT_EQ(liftStops.size(), 2U);
    EXPECT_EQ(liftStops[0], liftStops[1]);
    EXPECT_EQ(graph["lifts"].members().size(), 1U);
}

TEST(Exports, ACeilingTagLooksDownInItsBundle) {
    const ScratchFolder folder;
    exportProject(makeSampleProject(), "apriltag-ros1", folder / "tags.yaml");
    const YamlValue tag = YamlValue::read(folder / "tags.yaml")["tag_bundles"].items().at(1)["layout"].items().at(0);
    EXPECT_EQ(tag["z"].number(), 2.7);
    EXPECT_NEAR(std::abs(tag["qy"].number()), 1, 1e-6) << "half a turn about y keeps the top to the north";
}

} // namespace thermarover::test
