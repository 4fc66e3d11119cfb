#include "self_description.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <QString>

namespace thermarover::cli {
namespace {

std::string inRoff(std::string_view text) {
    QString escaped = QString::fromUtf8(trimmed(text));
    return "\\&" + escaped.replace('\\', "\\e").replace('-', "\\-").replace('\n', "\n.br\n\\&").toStdString();
}

/// The manual's entries for either the common options or the command's own.
std::string entriesOf(const CLI::App& command, bool common) {
    std::string text;
    for (const CLI::Option* option : command.get_options()) {
        if ((option->get_group() == commonOptionsGroup) == common && option != command.get_help_ptr()) {
            std::string description = option->get_description();
            if (!option->get_default_str().empty()) {
                description += " (default: " + option->get_default_str() + ")";
            }
            text += fmt::format(".TP\n.B {}\n{}\n", inRoff(option->get_name(true, true)), inRoff(description));
        }
    }
    return text;
}

std::vector<const CLI::App*> commandsOf(const CLI::App& app) {
    return app.get_subcommands([](const CLI::App*) { return true; });
}

} // namespace

std::string manualPageOf(const CLI::App& app) {
    std::string page =
        fmt::format(".TH THERMAROVER-CLI 1\n.SH NAME\nthermarover\\-cli \\- Thermarover's jobs without a display\n"
                    ".SH SYNOPSIS\n.B thermarover\\-cli\n.I COMMAND\n.RI [ OPTION ...]\n.SH DESCRIPTION\n{}\n"
                    ".SH OPTIONS OF EVERY COMMAND\n{}.SH COMMANDS\n",
                    inRoff(app.get_description()), entriesOf(*commandsOf(app).front(), true));
    for (const CLI::App* command : commandsOf(app)) {
        page += fmt::format(".SS {}\n{}\n{}.PP\n{}\n", command->get_name(), inRoff(command->get_description()),
                            entriesOf(*command, false), inRoff(command->get_footer()));
    }
    return page +
           ".SH EXIT STATUS\n0 when done, 2 for bad input, 3 for a problem without a solution, and 1 otherwise.\n"
           ".SH SEE ALSO\n.BR thermarover (1)\n";
}

std::string bashCompletionOf(const CLI::App& app) {
    std::string names;
    std::string cases;
    for (const CLI::App* command : commandsOf(app)) {
        names += command->get_name() + " ";
        cases += "    " + command->get_name() + ") words='";
        for (const CLI::Option* option : command->get_options()) {
            for (const std::string& name : option->get_lnames()) {
                cases += "--" + name + " ";
            }
        }
        cases += "' ;;\n";
    }
    return fmt::format(R"(_thermarover_cli() {{
    local words= typed=${{COMP_WORDS[COMP_CWORD]}}
    case ${{COMP_WORDS[1]}} in
{}    esac
    if ((COMP_CWORD == 1)); then words='{}--help --version'; elif [[ $typed != -* ]]; then words=; fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}}
complete -o default -F _thermarover_cli thermarover-cli
)",
                       cases, names);
}

} // namespace thermarover::cli
