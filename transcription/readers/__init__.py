"""Reading whatever an entrant sent. Nothing here touches an event; `recognition.read_file` is the way in."""
