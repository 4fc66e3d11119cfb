#include "thermarover/planning_jobs/wayfinding.hpp"

#include "building_json.hpp"
#include "guidance_json.hpp"

#include "thermarover/companion/conversation.hpp"
#include "thermarover/companion/marker_sight.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace thermarover {
namespace {

/// What a traveller asks for.
struct Trip {
    RouteRequest request;
    std::string profile;
    std::vector<std::string> avoid;
    bool emergency = false;
};

Goal goalOf(const JsonValue& json) {
    return {json.textOr("node"), json.textOr("tag")};
}

Trip tripOf(const JsonValue& json) {
    Trip trip{{.to = goalOf(json["to"]), .fewestTurns = json.booleanOr("fewestTurns", false)},
              json.textOr("profile"),
              json.texts("avoid")};
    if (const auto stop = json.find("stop")) {
        trip.request.stops = {goalOf(*stop)};
    }
    // Lifts are out when a building is being left, but not while someone fetches a defibrillator.
    const std::string& tag = trip.request.to.tag;
    trip.emergency = json.booleanOr("emergency", false) && (tag == place_tag::exit || tag == place_tag::shelter);
    return trip;
}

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
            guide_->setBlocked(project_->round.blocked);
        }
        return {state()};
    }

    Packets answer(const Packet& request, const Progress& /*progress*/) override {
        const std::string type = request.type();
        if (type == "frame") {
            return look(request);
        }
        if (type == "trip") {
            setTrip(request.head);
        } else if (type == "here") {
            moveTo(request.head);
        } else if (type == "step") {
            skipToNextInstruction();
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
        Json building = companion::buildingToJson(*project_);
        building.update({{"type", "building"}, {"inspector", role_ == Role::Inspector}});
        return {packetOf(building)};
    }

    /// A request without a destination ends the trip.
    void setTrip(const JsonValue& json) {
        if (json.find("to")) {
            trip_ = tripOf(json);
        } else {
            trip_.reset();
        }
        beginTrip();
    }

    void skipToNextInstruction() {
        if (guide_ && guide_->guidance().next) {
            pose_ = guide_->moveTo(poseAlong(*guide_->route(), guide_->guidance().next->along)).pose;
            marker_.reset();
        }
    }

    void beginTrip() {
        guide_.reset();
        if (!trip_ || !pose_) {
            return;
        }
        guided_ = project_;
        RouteRules rules{walkingProfile(), {}, trip_->emergency, guided_->units};
        if (!trip_->profile.empty()) {
            rules.profile = profileCalled(guided_->profiles, trip_->profile);
        }
        rules.profile.avoid.insert(rules.profile.avoid.end(), trip_->avoid.begin(), trip_->avoid.end());
        RouteRequest request = trip_->request;
        request.blocked = guided_->round.blocked;
        narrator_ = narratorOf(*guided_);
        Guide guide(Router(guided_->network, rules), *narrator_, guided_->markers, request);
        guide.moveTo(*pose_);
        guide_.emplace(std::move(guide));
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
        if (guide_) {
            pose_ = guide_->moveTo(pose).pose;
        } else {
            pose_ = pose;
            beginTrip();
        }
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
        if (guide_) {
            pose_ = guide_->see({sight.marker}).pose;
            return;
        }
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
        Json json{{"type", "state"}, {"pose", nullptr}, {"closed", closed}, {"guidance", nullptr}};
        if (pose_) {
            json["pose"] = companion::poseToJson(network, *pose_);
        }
        if (guide_) {
            json["guidance"] = companion::guidanceToJson(*guide_, *narrator_);
        }
        return packetOf(json);
    }

    Role role_;
    std::shared_ptr<const Project> project_;
    std::shared_ptr<const Project> guided_; ///< Keeps alive the network that the narrator and the guide refer to.
    std::optional<Narrator> narrator_;
    std::optional<Guide> guide_;
    std::optional<Trip> trip_;
    std::optional<FloorPose> pose_;
    std::optional<int> marker_; ///< The marker last arrived at. It is ignored while it stays in sight.
    std::optional<TagDetector> detector_;
};

} // namespace

std::unique_ptr<Conversation> makeWayfinding(Role role) {
    return std::make_unique<Wayfinding>(role);
}

} // namespace thermarover
