#pragma once

#include "gui/session/workspace.hpp"

#include "thermarover/cloud/temperature.hpp"

namespace thermarover::gui {

/// Puts the view of the project's scans and images together with the pages that work on them.
class InspectWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit InspectWorkspace(Session& session);

    QStringList filePatterns() const override;
    QString fileDescription() const override { return tr("Scans, thermograms and surveys"); }
    bool recognises(const std::filesystem::path& file) const override;
    bool takesFolder(const std::filesystem::path& folder) const override;
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override { return !selection.scan.empty() || !selection.shot.empty(); }

private:
    void openScan(const std::filesystem::path& file);

    Session& session_;
};

} // namespace thermarover::gui
