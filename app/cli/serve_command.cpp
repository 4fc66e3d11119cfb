#include "mission_console.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/serving/qr_code.hpp"
#include "thermarover/serving/server.hpp"

#include <unistd.h>

#include <thread>

namespace thermarover::cli {
namespace {

/// The character for two QR modules, one above the other.
const char* blockOf(bool upperIsBlack, bool lowerIsBlack) {
    if (upperIsBlack && lowerIsBlack) {
        return "█";
    }
    if (upperIsBlack) {
        return "▀";
    }
    if (lowerIsBlack) {
        return "▄";
    }
    return " ";
}

/// Draws a QR code with two rows to a line, in black on white whatever the terminal's colours.
std::string drawnInText(const Grid<std::uint8_t>& code) {
    std::string text;
    for (int row = 0; row < code.height(); row += 2) {
        text += "\033[30;107m";
        for (int column = 0; column < code.width(); ++column) {
            const bool lowerIsBlack = row + 1 < code.height() && code(column, row + 1) == 0;
            text += blockOf(code(column, row) == 0, lowerIsBlack);
        }
        text += "\033[0m\n";
    }
    return text;
}

class ServeCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "serve",
                                          "Serve wayfinding and the survey to phones and headsets, until Ctrl+C. Saved "
                                          "changes to the project reach them at once",
                                          "office --network --codes codes");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        CLI::Option* network =
            command->add_flag("--network", network_, "Listen on every network of this computer, with HTTPS");
        command->add_option("--address", options_.address, "Listen on this address only")
            ->capture_default_str()
            ->excludes(network);
        command
            ->add_option(
                "--port", options_.port,
                fmt::format("The port, or 0 for any free one (default: the one that the links have had, or {})",
                            usualServerPort))
            ->transform(numberFrom(0, 65535));
        command->add_flag("--https", options_.secure, "Use HTTPS on loopback too");
        CLI::Option* certificate = command->add_option("--certificate", options_.certificate,
                                                       "A certificate in the PEM format (default: a self-signed one)");
        command->add_option("--key", options_.key, "The certificate's private key, if it is not in the same file")
            ->needs(certificate);
        command->add_option("--host", host_, "The name of this computer to put in the links");
        command->add_flag("--new-links", renew_, "Create new links, and revoke the project's earlier ones");
        command->add_option("--codes", codes_, "Write the links' QR codes into this folder");
        command->add_option("--live", live_, "Show the growing map of a robot's link, a capture or a bag");
        return command;
    }

    Outcome run(Context& context) override {
        folder_ = projectFolder(folder_);
        savedAt_ = timeOfSave();
        shared_.project = std::make_shared<const Project>(context.open(folder_));
        if (network_) {
            options_.address = ServerOptions::everyAddress;
        }
        options_.tokens = tokensOf(folder_, renew_);
        std::optional<MissionRun> run;
        std::optional<LiveMap> map;
        if (!live_.empty()) {
            std::string link = live_;
            if (std::filesystem::exists(live_)) {
                link = "replay:" + live_;
            }
            run.emplace(*shared_.project, setupOf({link}, {}, context));
            const LinkTraits& traits = run->mission().traits();
            std::string robot;
            if (!traits.robots.empty()) {
                robot = traits.robots.front();
            }
            map.emplace(robot);
            shared_.liveIsSimulated = traits.simulated;
        }
        const Interruption interruption;
        options_.preferredPort = portOfLinks(folder_).value_or(usualServerPort);
        Server server(options_, shared_);
        if (!options_.port) {
            if (const std::string moved = notePortOfLinks(folder_, server.port()); !moved.empty()) {
                context.warn({moved});
            }
        }
        context.print(announcementOf(server));
        while (!Interruption::hasCome()) {
            bool mapHasGrown = false;
            if (run) {
                mapHasGrown = advanceLiveMap(*run, *map);
            } else {
                std::this_thread::sleep_for(std::chrono::milliseconds(100));
            }
            const bool reloaded = reloadIfSaved();
            if (reloaded || mapHasGrown) {
                server.show(shared_);
            }
        }
        return {};
    }

private:
    std::filesystem::file_time_type timeOfSave() const {
        std::error_code ignored;
        return std::filesystem::last_write_time(folder_ / projectFileName, ignored);
    }

    /// Returns whether the map has changed.
    bool advanceLiveMap(MissionRun& run, LiveMap& map) {
        for (const Message& each : run.advance()) {
            map.put(each, run.mission().traits().recorded.has_value());
        }
        const auto view = map.view();
        const bool changed = view != shared_.live;
        shared_.live = view;
        return changed;
    }

    /// Returns whether the project was loaded again.
    bool reloadIfSaved() {
        const auto time = timeOfSave();
        if (time == savedAt_) {
            return false;
        }
        savedAt_ = time;
        try {
            shared_.project = std::make_shared<const Project>(loadProject(folder_));
            return true;
        } catch (const InputError& error) {
            fmt::print(stderr, "warning: {} The project is served as it was.\n", error.what());
            return false;
        }
    }

    Outcome announcementOf(const Server& server) const {
        Outcome outcome{{{"port", server.port()}, {"hosts", server.hosts()}, {"fingerprint", server.fingerprint()}}};
        const std::string host = host_.empty() ? server.hosts().front() : host_;
        for (const auto& [role, name] : {std::pair(Role::Visitor, "visitor"), {Role::Inspector, "inspector"}}) {
            const std::string link = server.linkFor(role, host);
            outcome.json[name] = link;
            outcome.summary += fmt::format("For {}s: {}\n", name, link);
            if (isatty(STDOUT_FILENO) != 0 && !server.fingerprint().empty()) {
                outcome.summary += drawnInText(qrCodeOf(link));
            }
            if (!codes_.empty()) {
                createFolder(codes_);
                writePng(qrCodeOf(link, 16), codes_ / (std::string(name) + ".png"));
            }
        }
        if (server.fingerprint().empty()) {
            outcome.summary += "Only this computer can open these links. For phones, add --network.\n";
        } else {
            outcome.summary += fmt::format("The certificate's SHA-256 fingerprint is {}\n", server.fingerprint());
        }
        return outcome;
    }

    std::filesystem::path folder_;
    ServerOptions options_;
    bool network_ = false;
    bool renew_ = false;
    std::string host_;
    std::filesystem::path codes_;
    std::string live_;
    Shared shared_;
    std::filesystem::file_time_type savedAt_;
};

} // namespace

std::unique_ptr<Command> makeServeCommand() {
    return std::make_unique<ServeCommand>();
}

} // namespace thermarover::cli
