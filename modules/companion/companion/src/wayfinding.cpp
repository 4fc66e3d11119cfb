#include "building_json.hpp"
#include "guidance_json.hpp"
#include "trip.hpp"

#include "thermarover/companion/conversation.hpp"
#include "thermarover/companion/marker_sight.hpp"
#include "thermarover/project/floor_names.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace thermarover {
namespace {

class Wayfinding : public Conversation {
public:
    explicit Wayfinding(Role role) : role_(role) {}

    Packets follow(const Shared& shared) override {
        const std::shared_ptr<const Project> before = std::exchange(project_, shared.project);
        if (before == project_) {
            return {};
        }
        const auto buildingOf = [](const Project& project) {
            return std::tie(project.name, project.floors, project.network, project.markerOptions, project.markers,
                            project.profiles, project.units);
        };
        if (!before || buildingOf(*before) != buildingOf(*project_)) {
            return openBuilding();
        }
        if (before->round.blocked == project_->round.blocked) {
            return {};
        }
        if (guide_) {
            guided_->round.blocked = project_->round.blocked;
            guide_->setBlocked(project_->round.blocked);
        }
        return {state()};
    }

    Packets answer(const Packet& request, const Progress& /*progress*/) override {
        const std::string type = request.type();
        if (type == "frame") {
            return look(request);
        }
        // The page numbers its requests, and ignores the states that were made before its latest.
        serial_ = request.head.numberOr("serial", serial_, 0, 1e15);
        if (type == "trip") {
            setTrip(request.head);
        } else if (type == "here") {
            moveTo(request.head);
        } else if (type == "step") {
            step(request.head);
        } else {
            request.head["type"].fail("this link cannot do that", "Load the page again.");
        }
        return {state()};
    }

private:
    /// Forgets the trip. The page answers by sending what is left of it.
    Packets openBuilding() {
        guide_.reset();
        trip_.reset();
        detector_.reset();
        marker_.reset();
        if (pose_ && project_->findFloor(pose_->floor) == nullptr) {
            pose_.reset();
        }
        Json building = companion::buildingToJson(companion::asVisitorsSeeIt(*project_));
        building.update({{"type", "building"}, {"inspector", role_ == Role::Inspector}});
        return {packetOf(building)};
    }

    /// A request without a destination ends the trip.
    void setTrip(const JsonValue& json) {
        if (json.find("to")) {
            trip_ = companion::Trip::of(json);
        } else {
            trip_.reset();
        }
        beginTrip();
    }

    /// The page says where on which route it has gone, so a step that comes late or twice does no harm.
    void step(const JsonValue& json) {
        const bool hasRoute = guide_ && guide_->route();
        marker_.reset();
        if (!json.find("along")) {
            if (hasRoute && guide_->guidance().next) {
                pose_ = guide_->moveAlong(guide_->guidance().next->along).pose;
            }
        } else if (hasRoute && json["route"].text() == companion::idOf(*guide_->route())) {
            pose_ = guide_->moveAlong(json["along"].number(0)).pose;
        } else {
            moveTo(json);
        }
    }

    void beginTrip() {
        guide_.reset();
        if (!trip_ || !pose_) {
            return;
        }
        guided_ = std::make_unique<Project>(companion::asVisitorsSeeIt(*project_));
        narrator_.emplace(guided_->network, floorNamesOf(*guided_), Audience::Visitors);
        guide_.emplace(companion::guideOf(*guided_, *narrator_, *trip_, *pose_));
    }

    /// Someone who has arrived is not led back there when they go on.
    void endFinishedTrip() {
        if (guide_ && guide_->guidance().verdict == Verdict::Arrived) {
            guide_.reset();
            trip_.reset();
        }
    }

    /// Follows the traveller with `move`. After a start that was only roughly known, no turn can have been wrong.
    void followTraveller(const std::function<const Guidance&(Guide&)>& move) {
        const Guidance& guidance = move(*guide_);
        pose_ = guidance.pose;
        if (std::exchange(isRough_, false) && guidance.verdict == Verdict::WrongTurn) {
            std::vector<Goal>& stops = trip_->request.stops;
            stops.erase(stops.begin(), stops.end() - static_cast<std::ptrdiff_t>(guide_->stopsLeftAt(0)));
            beginTrip();
        }
    }

    void moveTo(const JsonValue& json) {
        FloorPose pose{json["floor"].text(), json["position"].point()};
        if (project_->findFloor(pose.floor) == nullptr || !(norm(pose.position) < 1e8)) {
            throw InputError("that place is not in this building", "Choose where you are.");
        }
        if (const auto heading = json.find("heading")) {
            pose.heading = heading->number(-100, 100);
        }
        marker_.reset();
        endFinishedTrip();
        // Whoever names a corridor may be anywhere in it.
        const Room* room = roomAt(project_->network, pose.floor, pose.position);
        const bool namesCorridor = json.booleanOr("named", false) && room != nullptr && room->corridor &&
                                   !room->node.empty() &&
                                   project_->network.findNode(room->node)->position == pose.position;
        std::optional<double> along;
        if (namesCorridor && guide_ && guide_->route()) {
            along = companion::nextVisitOf(*guide_, *room);
        }
        if (along) {
            pose_ = guide_->moveAlong(*along).pose;
        } else if (guide_) {
            followTraveller([&](Guide& guide) -> const Guidance& { return guide.moveTo(pose); });
        } else {
            pose_ = pose;
            beginTrip();
        }
        isRough_ = namesCorridor;
    }

    Packets look(const Packet& frame) {
        constexpr int longestSide = 1024;
        Grid<std::uint8_t> image(frame.head["width"].integer(32, longestSide),
                                 frame.head["height"].integer(32, longestSide));
        if (frame.body.size() != image.values().size()) {
            throw InputError("the camera's picture is not of the size that it says", "Load the page again.");
        }
        std::ranges::copy(frame.body, image.values().begin());
        if (!detector_) {
            detector_.emplace(project_->markerOptions.family);
        }
        const auto sight = sightOf(detector_->detect(image), image.width(), image.height(),
                                   frame.head.booleanOr("front", false), project_->markers, project_->markerOptions);
        Packets replies;
        if (sight && sight->isAt && marker_ != sight->marker) {
            marker_ = sight->marker;
            arriveAt(*sight);
            replies.push_back(state());
        }
        Json seen{{"type", "seen"}, {"heading", nullptr}};
        if (sight) {
            seen["heading"] = sight->heading;
        }
        replies.push_back(packetOf(seen));
        return replies;
    }

    /// On the way, the guide goes by how the traveller came, not by where the phone happens to point.
    void arriveAt(const MarkerSight& sight) {
        endFinishedTrip();
        if (guide_) {
            followTraveller([&](Guide& guide) -> const Guidance& { return guide.see({sight.marker}); });
            return;
        }
        isRough_ = false;
        const Marker& marker = *findMarker(project_->markers, sight.marker);
        pose_ = {marker.floor, marker.anchor, sight.heading};
        beginTrip();
    }

    std::string state() const {
        const Network& network = project_->network;
        Json closed = Json::array();
        for (const LaneKey& key : project_->round.blocked) {
            if (const Edge* lane = findLane(network, key)) {
                closed.push_back({{"floor", network.findNode(lane->from)->floor},
                                  {"position", toJson(pointAlong(lane->path, lengthOf(lane->path) / 2))}});
            }
        }
        Json json{{"type", "state"}, {"pose", nullptr}, {"closed", closed}, {"guidance", nullptr}, {"serial", serial_}};
        if (pose_) {
            json["pose"] = companion::poseToJson(network, *pose_);
        }
        if (guide_) {
            json["guidance"] = companion::guidanceToJson(*guided_, *trip_, *guide_, *narrator_);
        }
        return packetOf(json);
    }

    Role role_;
    std::shared_ptr<const Project> project_;
    std::unique_ptr<Project> guided_; ///< It has the network that the narrator and the guide refer to.
    std::optional<Narrator> narrator_;
    std::optional<Guide> guide_;
    std::optional<companion::Trip> trip_;
    std::optional<FloorPose> pose_;
    bool isRough_ = false; ///< Of the pose, only the corridor is known.
    double serial_ = 0;
    std::optional<int> marker_; ///< The marker last arrived at. It is ignored while it stays in sight.
    std::optional<TagDetector> detector_;
};

} // namespace

std::unique_ptr<Conversation> makeWayfinding(Role role) {
    return std::make_unique<Wayfinding>(role);
}

} // namespace thermarover
