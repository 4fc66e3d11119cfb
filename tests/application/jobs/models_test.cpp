#include "application/jobs/bcf_peer.hpp"
#include "application/jobs/projects.hpp"

#include "thermarover/building_envelope/building_zones.hpp"
#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::test {
namespace {

/// Writes an IFC4 model of boxes, in millimetres. Its arguments are in metres.
class IfcText {
public:
    struct Block {
        Box2 plan;
        double bottom = 0;
        double top = 0;
    };

    IfcText() {
        const int units = add("IFCUNITASSIGNMENT((#{}))", add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"));
        context_ = add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#{},$)", axesAt({}, 0));
        add("IFCPROJECT('{}',$,'Test',$,$,$,$,(#{}),#{})", newId(), context_, units);
    }

    template <typename... Values>
    int add(fmt::format_string<Values...> entity, Values&&... values) {
        const std::string line = fmt::format(entity, std::forward<Values>(values)...);
        lines_ += fmt::format("#{}={};\n", ++last_, line);
        return last_;
    }

    std::string newId() const { return fmt::format("{:0>22}", last_); }

    int storey(const char* name, double elevation) {
        const int placement = placedAt(elevation);
        return add("IFCBUILDINGSTOREY('{}',$,'{}',$,$,#{},$,$,.ELEMENT.,{:.1f})", newId(), name, placement,
                   1000 * elevation);
    }

    /// `rest` are the attributes after its shape.
    int product(const char* type, const char* name, const std::vector<Block>& blocks, const std::string& rest = "$,$") {
        std::vector<int> solids;
        for (const auto& [plan, bottom, top] : blocks) {
            const int profile = add("IFCRECTANGLEPROFILEDEF(.AREA.,$,#{},{:.1f},{:.1f})",
                                    add("IFCAXIS2PLACEMENT2D(#{},$)", add("IFCCARTESIANPOINT((0.,0.))")),
                                    1000 * plan.size().x, 1000 * plan.size().y);
            const int axes = axesAt(plan.centre(), bottom);
            solids.push_back(add("IFCEXTRUDEDAREASOLID(#{},#{},#{},{:.1f})", profile, axes,
                                 add("IFCDIRECTION((0.,0.,1.))"), 1000 * (top - bottom)));
        }
        const int shape =
            add("IFCPRODUCTDEFINITIONSHAPE($,$,(#{}))",
                add("IFCSHAPEREPRESENTATION(#{},'Body','SweptSolid',(#{}))", context_, fmt::join(solids, ",#")));
        const int placement = placedAt(0);
        return add("{}('{}',$,'{}',$,$,#{},#{},{})", type, newId(), name, placement, shape, rest);
    }

    /// A door or a window in a hole of a wall.
    void fill(int wall, const char* type, const Block& hole, const std::string& rest) {
        const int opening = product("IFCOPENINGELEMENT", "", {hole});
        add("IFCRELVOIDSELEMENT('{}',$,$,$,#{},#{})", newId(), wall, opening);
        const int filling = product(type, "", {hole}, rest);
        add("IFCRELFILLSELEMENT('{}',$,$,$,#{},#{})", newId(), opening, filling);
    }

    std::string text() const {
        return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
               "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n" +
               lines_ + "ENDSEC;\nEND-ISO-10303-21;\n";
    }

private:
    int axesAt(Point2 point, double height) {
        return add("IFCAXIS2PLACEMENT3D(#{},$,$)",
                   add("IFCCARTESIANPOINT(({:.1f},{:.1f},{:.1f}))", 1000 * point.x, 1000 * point.y, 1000 * height));
    }
    int placedAt(double height) { return add("IFCLOCALPLACEMENT($,#{})", axesAt({}, height)); }

    std::string lines_;
    int last_ = 0;
    int context_ = 0;
};

/// Two storeys, each with a hall of 6 by 4 m and an office of 6 by 3 m behind a door. Stairs with a handrail lead up
/// the hall. The lower office has a window and a radiator, and the lower hall a front door.
std::string twoStoreys(bool withSpaces = true) {
    IfcText model;
    for (const double z : {0.0, 3.0}) {
        model.storey(z == 0 ? "Ground" : "Upper", z);
        const auto wall = [&](const Box2& box) { return model.product("IFCWALL", "", {{box, z, z + 3}}); };
        const int front = wall({{-0.2, -0.2}, {6.2, 0}});
        const int back = wall({{-0.2, 7.2}, {6.2, 7.4}});
        wall({{-0.2, 0}, {0, 7.2}});
        wall({{6, 0}, {6.2, 7.2}});
        model.fill(wall({{0, 4}, {6, 4.2}}), "IFCDOOR", {{{4, 4}, {5, 4.2}}, z, z + 2.1},
                   "$,2100.,1000.,.DOOR.,.SLIDING_TO_LEFT.,$");
        if (withSpaces) {
            model.product("IFCSPACE", z == 0 ? "0.1" : "1.1", {{{{0, 0}, {6, 4}}, z, z + 2.8}}, "'Hall',.ELEMENT.,$,$");
            model.product("IFCSPACE", z == 0 ? "0.2" : "1.2", {{{{0, 4.2}, {6, 7.2}}, z, z + 2.5}},
                          "'Büro',.ELEMENT.,$,$");
        }
        if (z == 0) {
            model.fill(front, "IFCDOOR", {{{4, -0.2}, {5.2, 0}}, 0, 2.1}, "$,2100.,1200.,.DOOR.,.SINGLE_SWING_LEFT.,$");
            model.fill(back, "IFCWINDOW", {{{2, 7.2}, {3.5, 7.4}}, 0.9, 2.1}, "$,$,$,$,$,$");
        }
    }
    model.product("IFCSPACEHEATER", "Type 22", {{{{2.2, 7.05}, {3.2, 7.15}}, 0.2, 0.8}});
    std::vector<IfcText::Block> stairs{{{{4, 2.95}, {4.2, 3}}, 3, 3.9}};
    for (int step = 0; step < 12; ++step) {
        stairs.push_back({{{1.2 + 0.25 * step, 2}, {1.45 + 0.25 * step, 3}}, 0.25 * step, 0.25 * (step + 1)});
    }
    model.product("IFCSTAIR", "Stairs", stairs);
    return model.text();
}

Project projectOfModel(const std::string& text) {
    const ScratchFolder folder;
    return builtProject(openPlan(folder.write("house.ifc", text)));
}

} // namespace

TEST(Models, WindowsHaveTheirRealAreasAndFaceTheirOwnWay) {
    const BuildingZones building = zonesOf(projectOfModel(twoStoreys()));
    EXPECT_NEAR(building.modelledWindows, 1.5 * 1.2, 0.15);
    EXPECT_EQ(building.assumedWindows, 0) << "the upper floor has no window";
    for (const ZoneSurface& surface : building.zones.at(0).surfaces) {
        EXPECT_EQ(surface.windowArea > 0,
                  surface.tilt == 90 && surface.azimuth == 0 && surface.beyond == Beyond::Outdoors);
    }
}

TEST(Models, AJobNamesItsElementAndIsSeenInTheModelsFrameThoughTheFloorWasMoved) {
    Project project = projectOfModel(twoStoreys());
    FloorPlan plan = *project.floors[0].plan;
    const std::string window =
        std::ranges::find(plan.model.solids, PlanSolid::Kind::Window, &PlanSolid::kind)->globalId;
    plan.T_map_plan = Pose2{{10, 20}, radians(90)} * plan.T_map_plan;
    project.floors[0].plan = Asset<FloorPlan>::of(plan);
    Scan scan{.name = "Scan", .T_map_scan = Pose3::about(2, radians(90)), .floor = project.floors[0].id};
    scan.T_map_scan.translation = {10, 20, 0};
    scan.cloud = Asset<PointCloud>::of({.offsets = {{0, 0, 0}}});
    scan.findings = {
        {{.centre = {2.7, 7.2, 1.5}, .normal = {0, -1, 0}, .area = 0.1, .peak = 10, .surroundings = 18}, {}, 1}};
    project.scans = {scan};
    settleRegister(project);
    addWorkOrder(project, draftForFinding(project, 1));
    const ScratchFolder folder;
    saveProject(project, folder / "saved");
    project = loadProject(folder / "saved");
    writeBcf(project, allWorkOrders(project), folder / "jobs.bcf");

    const JsonValue view = JsonValue::parse(runBcfPeer({folder / "jobs.bcf"})).items().at(0)["view"];
    EXPECT_EQ(view["components"]["selection"].items().at(0)["ifc_guid"].text(), window);
    EXPECT_LT(distance(bcfVectorOf(view["perspective_camera"]["camera_view_point"]), {2.7, 4.7, 1.5}), 1e-3);
    EXPECT_LT(distance(bcfVectorOf(view["perspective_camera"]["camera_direction"]), {0, 1, 0}), 1e-3);
}

TEST(Models, StoreysSpacesDoorsAndStairsBecomeOneBuilding) {
    const Project project = projectOfModel(twoStoreys());
    EXPECT_THAT(roomNames(project), ElementsAre("0.1 Hall", "0.2 Büro", "1.1 Hall", "1.2 Büro"));
    EXPECT_EQ(project.floors.at(1).elevation, 3);
    const Room& office = roomCalled(project.network, "0.2");
    EXPECT_EQ(office.area, 18);
    EXPECT_EQ(nodeCalled(project.network, "0.2").id, office.node);
    EXPECT_EQ(office.globalId.size(), 22U);
    const auto door =
        std::ranges::find_if(project.network.doors, [&](const Door& each) { return has(each.rooms, office.id); });
    ASSERT_NE(door, project.network.doors.end());
    EXPECT_EQ(door->operation, DoorOperation::Sliding);
    EXPECT_THAT(door->width(), AllOf(testing::Gt(0.85), testing::Lt(1)));
    EXPECT_EQ(std::ranges::count(project.network.edges, EdgeKind::Stairs, &Edge::kind), 1);
    EXPECT_THAT(findProblems(project), IsEmpty());
}

TEST(Models, WindowsAndEquipmentAreKeptAndInspected) {
    Project project = projectOfModel(twoStoreys());
    const ScratchFolder folder;
    saveProject(project, folder / "saved");
    const PlanModel model = loadProject(folder / "saved").floors[0].plan->model;
    EXPECT_TRUE(model == project.floors[0].plan->model);
    const auto window = std::ranges::find(model.solids, PlanSolid::Kind::Window, &PlanSolid::kind);
    ASSERT_NE(window, model.solids.end());
    EXPECT_EQ(std::pair(window->bottom, window->top), std::pair(0.9, 2.1));

    EXPECT_THAT(addEquipmentTasks(project), IsEmpty());
    addEquipmentTasks(project);
    ASSERT_EQ(project.round.tasks.size(), 1U);
    EXPECT_THAT(project.round.captureAt(project.round.tasks[0]).targets, ElementsAre(CaptureTarget{{2.7, 7.1}, 0.5}));
}

TEST(Models, WithoutSpacesTheWallsGiveTheRooms) {
    const Project project = projectOfModel(twoStoreys(false));
    std::vector<double> areas;
    std::ranges::transform(project.network.rooms, std::back_inserter(areas), &Room::area);
    EXPECT_THAT(areas, ElementsAre(24, 18, 24, 18));
}

TEST(Models, BadFilesAreRefusedWithTheirCause) {
    const std::string sound = twoStoreys();
    const auto refusalOf = [](const std::string& text) { return errorOf([&] { projectOfModel(text); }); };
    EXPECT_THAT(refusalOf(sound.substr(0, sound.size() / 2)), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf(std::string(sound).replace(sound.find("IFC4"), 4, "CIS2")), HasSubstr("CIS2"));
    EXPECT_THAT(refusalOf(IfcText().text()), HasSubstr("no storeys"));
    EXPECT_THAT(refusalOf("PK\3\4 and no more"), HasSubstr("archive"));
}

TEST(Models, ReaderSurvivesDamage) {
    IfcText model;
    model.storey("Ground", 0);
    model.product("IFCSPACE", "1", {{{{0, 0}, {3, 2}}, 0, 2.5}}, "'Hall',.ELEMENT.,$,$");
    model.fill(model.product("IFCWALL", "", {{{{0, 2}, {3, 2.2}}, 0, 3}}), "IFCDOOR", {{{1, 2}, {2, 2.2}}, 0, 2},
               "$,2000.,1000.,.DOOR.,$,$");
    feedDamagedCopies(model.text(), "hall.ifc", [](const auto& file) { openPlan(file); });
}

TEST(Models, OtherProgramsSpacesHaveTheAreasThatIfcOpenShellGives) {
    SKIP_WITHOUT_SHARED_DATA();
    const JsonValue expected = JsonValue::read(sharedData("plans/ifc/expected.json"));
    for (const char* name : {"AC20-Institute-Var-2.ifczip", "House_renga.ifc"}) {
        const Project project = builtProject(openPlan(sharedData("plans/ifc") / name));
        for (const JsonValue& space : expected[name].items("spaces")) {
            const double area = space["area"].number();
            const auto isIt = [&](const Room& room) {
                return room.number == space["name"].text() && std::abs(room.area - area) < 0.3 + 0.05 * area;
            };
            EXPECT_TRUE(std::ranges::any_of(project.network.rooms, isIt)) << name << ' ' << space["name"].text();
        }
        EXPECT_GE(std::ranges::count(project.network.edges, EdgeKind::Stairs, &Edge::kind),
                  std::ssize(project.floors) - 1);
    }
}

} // namespace thermarover::test
