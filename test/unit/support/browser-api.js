// Stands in for the extension API where the product's code runs outside a browser. Only the messages are needed.
import messages from "../../../_locales/en/messages.json" with { type: "json" };

export default {
  i18n: {
    getMessage: (name, values) => messages[name].message.replace(/\$(\d)/g, (_, place) => values[place - 1] ?? ""),
  },
};
