#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/link/address.hpp"
#include "thermarover/link/capture.hpp"
#include "thermarover/link/facilities.hpp"
#include "thermarover/link/site.hpp"

namespace thermarover {

struct LinkRequest {
    Address address;
    std::shared_ptr<const Site> site;
    std::string robot; ///< What to call the robot of a link that has one.
    std::string password;
    std::uint64_t seed = 1;

    /// Where that robot is taken to be: the floor of the option `floor`, or else its dock's. Throws InputError.
    std::string floor() const;
};

/// One kind of data that a robot may offer under several names.
struct TopicChoice {
    std::string role;                 ///< The address's option that picks one.
    std::vector<std::string> offered; ///< The likeliest first.
};

/// What a link plugin implements.
class LinkProvider {
public:
    virtual ~LinkProvider() = default;

    /// Returns at once, and connects in the background. Throws InputError for a wrong address.
    virtual std::unique_ptr<Link> open(const LinkRequest& request) const = 0;

    /// Asks the robot and waits. Throws InputError if it does not answer.
    virtual std::vector<TopicChoice> discover(const Address& /*address*/, const Progress& /*progress*/) const {
        return {};
    }

    /// For a plugin that lists endings: opens the file of a "replay:" address. Throws InputError.
    virtual std::unique_ptr<Capture> openCapture(const LinkRequest& /*request*/) const { return nullptr; }

    /// The building's lifts and doors at this address; null if the protocol has none. Throws InputError.
    virtual std::unique_ptr<Facilities> openFacilities(const LinkRequest& /*request*/) const { return nullptr; }
};

/// The endings of the files that the installed plugins open as captures.
std::vector<std::string> captureEndings();

/// Whether a plugin opens this file, going by its ending. A folder goes by the endings of its files.
bool isCapture(const std::filesystem::path& path);

/// Loads the installed plugin for an address's scheme, or for its capture. Throws InputError if there is none.
const LinkProvider& providerFor(const Address& address);

} // namespace thermarover
