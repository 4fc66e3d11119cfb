#include "gui/monitor/link_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/secrets/secrets.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

using Choices = std::vector<LinkField::Choice>;

/// Throws InputError if the path has fewer levels than the protocol needs.
void requirePathLevels(const Address& address, const LinkDescription& protocol) {
    const auto levels = static_cast<std::size_t>(toQt(address.path).split('/', Qt::SkipEmptyParts).size());
    for (const LinkField& field : protocol.fields) {
        if (field.type == LinkField::Type::Path && levels < field.leastLevels) {
            throw InputError(field.cause, field.remedy);
        }
    }
}

/// A form over the parts of an address, built from the description of its plugin. Options that it has no row for are
/// kept.
class LinkDialog : public QDialog {
public:
    /// Throws InputError if the stored address is wrong, or if there is no protocol to offer.
    LinkDialog(Session& session, QWidget* parent, std::size_t number, std::vector<LinkDescription> protocols)
        : QDialog(parent),
          session_(session),
          number_(number),
          protocols_(std::move(protocols)),
          form_(new Form),
          note_(makeNote()) {
        setWindowTitle(Session::tr("A real robot"));
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, [this] { store(); });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        auto* column = new QVBoxLayout(this);
        column->addWidget(form_);
        column->addWidget(note_);
        column->addWidget(buttons);
        resize(480, 600);

        const auto& links = session.project().links;
        if (number < links.size()) {
            adopt(Address::parse(links[number]));
        } else if (!protocols_.empty()) {
            chooseProtocol(0);
        } else {
            throw InputError("no plugin for real robots is installed", "Install the link plugins.");
        }
        fill();
    }

private:
    const LinkDescription& protocol() const { return protocols_[chosen_]; }

    /// An address that no installed plugin describes gets a plain form, so that it can still be edited.
    void adopt(Address address) {
        address_ = std::move(address);
        const auto found = std::ranges::find_if(
            protocols_, [&](const LinkDescription& each) { return has(each.schemes, address_.scheme); });
        chosen_ = static_cast<int>(found - protocols_.begin());
        if (found == protocols_.end()) {
            protocols_.push_back({.title = address_.scheme, .schemes = {address_.scheme}});
        }
        // The name has a row of its own.
        Address nameless = address_;
        nameless.setOption("name", {});
        typedAddress_ = nameless.text();
    }

    /// Starts a new address. The host is kept, unless either protocol has a default one.
    void chooseProtocol(int index) {
        const LinkDescription& next = protocols_[index];
        std::string host = next.defaultHost;
        if (host.empty() && protocol().defaultHost.empty() && next.hasField(LinkField::Type::Host)) {
            host = address_.host;
        }
        address_ = {.scheme = next.schemes.front(), .host = host};
        typedAddress_ = address_.text();
        chosen_ = index;
        topics_.clear();
    }

    void fill() {
        form_->refill([this] {
            QStringList titles;
            for (const LinkDescription& each : protocols_) {
                titles.append(toQt(each.title));
            }
            const auto choose = [this](int index) {
                chooseProtocol(index);
                fillLater();
            };
            form_->addChoice(Session::tr("Protocol"), Session::tr("What the robot or its fleet offers"), titles, choose)
                ->setCurrentIndex(chosen_);
            if (!protocol().example.empty()) {
                form_->addNote(Session::tr("Example: %1").arg(toQt(protocol().example)));
            }
            for (const LinkField& field : protocol().fields) {
                addRowsFor(field);
            }
        });
    }

    void fillLater() {
        QMetaObject::invokeMethod(
            this, [this] { fill(); }, Qt::QueuedConnection);
    }

    bool isEncrypted() const { return address_.scheme == protocol().tlsScheme; }

    void addRowsFor(const LinkField& field) {
        if (field.needsTls && !isEncrypted()) {
            return;
        }
        switch (field.type) {
        case LinkField::Type::Name:
            addOptionText(field, "name")->setPlaceholderText(toQt(session_.project().round.robotName(number_)));
            break;
        case LinkField::Type::Address:
            addPart(field, typedAddress_);
            break;
        case LinkField::Type::Host:
            addPart(field, address_.host);
            break;
        case LinkField::Type::Port:
            addPort(field);
            break;
        case LinkField::Type::Tls:
            addTls(field);
            break;
        case LinkField::Type::Floor:
            addFloor(field);
            break;
        case LinkField::Type::Path:
            addPart(field, address_.path);
            break;
        case LinkField::Type::User:
            addPart(field, address_.user);
            break;
        case LinkField::Type::Option:
            addOption(field);
            break;
        case LinkField::Type::Heading:
            form_->addHeading(toQt(field.label));
            break;
        case LinkField::Type::Topics:
            addTopics(field);
            break;
        }
    }

    QLineEdit* addLine(const LinkField& field, const std::string& text,
                       const std::function<void(const QString&)>& edited) {
        QLineEdit* line = form_->addText(toQt(field.label), toQt(field.hint), edited);
        line->setText(toQt(text));
        line->setPlaceholderText(toQt(field.placeholder));
        return line;
    }

    void addPart(const LinkField& field, std::string& part) {
        addLine(field, part, [&part](const QString& text) { part = text.trimmed().toStdString(); });
    }

    void addPort(const LinkField& field) {
        QLineEdit* port = addLine(
            field, {}, [this](const QString& text) { address_.port = text.trimmed().isEmpty() ? -1 : text.toInt(); });
        if (address_.port >= 0) {
            port->setText(QString::number(address_.port));
        }
        if (const auto usual = protocol().defaultPorts.find(address_.scheme); usual != protocol().defaultPorts.end()) {
            port->setPlaceholderText(QString::number(usual->second));
        }
    }

    void addTls(const LinkField& field) {
        if (has(protocol().schemes, protocol().tlsScheme)) {
            form_->addSwitch(toQt(field.label), toQt(field.hint), [this](bool on) { setEncrypted(on); })
                ->setChecked(isEncrypted());
        }
    }

    void setEncrypted(bool on) {
        address_.scheme = on ? protocol().tlsScheme : protocol().schemes.front();
        for (const LinkField& field : protocol().fields) {
            if (field.needsTls) {
                address_.setOption(field.option, {});
            }
        }
        fillLater();
    }

    void addOption(const LinkField& field) {
        if (field.choices.empty()) {
            addOptionText(field, field.option);
        } else {
            addOptionChoice(field.label, field.hint, field.option, field.choices);
        }
    }

    QLineEdit* addOptionText(const LinkField& field, const std::string& option) {
        return addLine(field, address_.option(option).value_or(""), [this, option](const QString& text) {
            address_.setOption(option, text.trimmed().toStdString());
        });
    }

    /// A stored value that is not among the choices is added to them.
    void addOptionChoice(const std::string& label, const std::string& hint, const std::string& option,
                         Choices choices) {
        const std::string present = address_.option(option).value_or("");
        const auto current = std::ranges::find(choices, present, &LinkField::Choice::value) - choices.begin();
        if (current == std::ssize(choices)) {
            choices.push_back({present, present});
        }
        QStringList texts;
        for (const LinkField::Choice& choice : choices) {
            texts.append(toQt(choice.label));
        }
        const auto choose = [this, option, choices](int index) { address_.setOption(option, choices[index].value); };
        form_->addChoice(toQt(label), toQt(hint), texts, choose)->setCurrentIndex(static_cast<int>(current));
    }

    void addFloor(const LinkField& field) {
        Choices choices = field.choices;
        for (const Floor& floor : session_.project().floors) {
            choices.push_back({floor.id, floor.name});
        }
        addOptionChoice(field.label, field.hint, "floor", choices);
    }

    void addTopics(const LinkField& field) {
        form_->addButton(toQt(field.label), toQt(field.hint), [this] { discover(); });
        for (const auto& [role, offered] : topics_) {
            Choices choices = field.choices;
            if (offered.empty() && !choices.empty() && !field.placeholder.empty()) {
                choices.front().label = field.placeholder;
            }
            for (const std::string& topic : offered) {
                choices.push_back({topic, topic});
            }
            std::string title = role;
            if (protocol().topicTitles.contains(role)) {
                title = protocol().topicTitles.at(role);
            }
            addOptionChoice(title, {}, role, choices);
        }
    }

    /// Takes a whole address in place of its parts. A name that has been typed stays.
    void adoptTyped(const std::string& text) {
        Address typed = Address::parse(text);
        if (const auto name = address_.option("name"); name && !typed.option("name")) {
            typed.setOption("name", *name);
        }
        adopt(std::move(typed));
        fillLater();
    }

    /// The address as it has been typed. Throws InputError if it is incomplete.
    Address checked() {
        constexpr int highestPort = 65535;
        takeTypedText();
        if (protocol().hasField(LinkField::Type::Address)) {
            adoptTyped(typedAddress_);
        } else if (address_.host.find("://") != std::string::npos) {
            // People paste whole addresses into the field for the host.
            adopt(Address::parse(address_.host));
            fillLater();
        }
        Address address = address_;
        if (!address.host.empty() && !address.path.empty() && !address.path.starts_with('/')) {
            address.path.insert(0, "/");
        }
        if (protocol().hasField(LinkField::Type::Host) &&
            (address.host.empty() || address.port == 0 || address.port > highestPort ||
             Address::parse(address.text()).host.empty())) {
            throw InputError("the computer's name or its port is missing or wrong",
                             "Give the name or IP address alone, and the port in its own field.");
        }
        return address;
    }

    void discover() {
        try {
            const Address address = checked();
            note_->setText(Session::tr("Asking…"));
            session_.runInBackground(
                Session::tr("Asking the robot"),
                [address, self = QPointer(this)](const Project&, const Progress& progress) -> JobRunner::Finish {
                    std::vector<TopicChoice> topics;
                    QString failure;
                    try {
                        topics = providerFor(address).discover(address, progress);
                    } catch (const InputError& error) {
                        failure = QString::fromUtf8(error.what());
                    }
                    return [=] {
                        if (self) {
                            self->topics_ = topics;
                            self->note_->setText(failure);
                            self->fill();
                        }
                    };
                });
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    void store() {
        try {
            const Address address = checked();
            requirePathLevels(address, protocol());
            const auto change = [&](Project& project) {
                if (number_ < project.links.size()) {
                    project.links[number_] = address.text();
                } else {
                    project.links.push_back(address.text());
                }
            };
            if (session_.edit(Session::tr("Set up a robot's link"), change)) {
                accept();
            }
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    Session& session_;
    std::size_t number_;
    std::vector<LinkDescription> protocols_;
    int chosen_ = 0; ///< An index into `protocols_`.
    Address address_;
    std::string typedAddress_; ///< For a protocol whose form takes the address whole.
    std::vector<TopicChoice> topics_;
    Form* form_;
    QLabel* note_;
};

} // namespace

void editLink(Session& session, QWidget* parent, std::size_t number, std::vector<LinkDescription> protocols) {
    try {
        LinkDialog(session, parent, number, std::move(protocols)).exec();
    } catch (const InputError&) {
        session.report(std::current_exception());
    }
}

std::optional<std::map<std::string, std::string>> askForPasswords(const Project& project, QWidget* parent) {
    std::map<std::string, std::vector<std::string>> accounts;
    std::vector<std::string> addresses = project.links;
    if (!project.facilities.empty()) {
        addresses.push_back(project.facilities);
    }
    for (const std::string& link : addresses) {
        if (const Address address = Address::parse(link); !address.user.empty()) {
            accounts[address.user + "@" + address.host].push_back(link);
        }
    }
    std::optional<std::map<std::string, std::string>> passwords;
    if (accounts.empty()) {
        return passwords.emplace();
    }
    auto* form = new Form;
    form->addNote(Session::tr("Passwords are never stored in the project."));
    std::map<std::string, QLineEdit*> fields;
    for (const auto& [account, links] : accounts) {
        QLineEdit* field = form->addText(toQt(account), Session::tr("The password"), [](const QString&) {});
        field->setEchoMode(QLineEdit::Password);
        for (const std::string& link : links) {
            fields[link] = field;
        }
        if (storedPassword(Address::parse(links.front()))) {
            field->setPlaceholderText(Session::tr("The stored one"));
        }
    }
    const QCheckBox* stores =
        form->addSwitch(Session::tr("Store them for the service"),
                        Session::tr("They go into a file of your own that nobody else can read"), [](bool) {});
    runFormDialog(parent, Session::tr("Passwords"), form, Session::tr("Connect"), [&] {
        passwords.emplace();
        for (const auto& [link, field] : fields) {
            (*passwords)[link] = field->text().toStdString();
            if (stores->isChecked() && !field->text().isEmpty()) {
                storeSecret(passwordKeyOf(Address::parse(link)), passwords->at(link));
            }
        }
    });
    return passwords;
}

} // namespace thermarover::gui
