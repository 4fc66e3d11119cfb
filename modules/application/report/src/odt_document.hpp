#pragma once

#include "sheets.hpp"

#include <QTextCursor>
#include <QTextDocument>

namespace thermarover::report {

/// An OpenDocument text, which Word and LibreOffice can edit. They break its pages, so there is always room.
class OdtDocument final : public Sheets {
public:
    void startPage() override { startsPage_ = !document_.isEmpty(); }
    bool makeRoom(double /*height*/) override { return false; }
    double roomLeft() const override { return usualRoomLeft; }
    void paragraph(const QString& text) override;
    void table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) override;
    void figure(double height, const Painting& paint) override;
    void save(const std::filesystem::path& file) override;

private:
    /// About what a finding's page leaves for its map.
    static constexpr double usualRoomLeft = 200;

    void addHeading(const QString& text, int pixels) override;
    void beginBlock(double spaceAbove);

    QTextDocument document_;
    QTextCursor cursor_{&document_};
    bool startsPage_ = false;
    int figures_ = 0;
};

} // namespace thermarover::report
